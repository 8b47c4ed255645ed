/** What a running community shows: the live page, its health, its metrics and its status. */
@NullMarked
package org.scripwatch.launch.internal.live.web;

import org.jspecify.annotations.NullMarked;
