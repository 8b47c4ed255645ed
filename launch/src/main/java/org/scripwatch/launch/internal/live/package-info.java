/** The command line and the web page of a community that keeps running. */
@NullMarked
package org.scripwatch.launch.internal.live;

import org.jspecify.annotations.NullMarked;
