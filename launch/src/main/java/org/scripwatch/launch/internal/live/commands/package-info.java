/** The commands that run a live community's node, and those that talk to one. */
@NullMarked
package org.scripwatch.launch.internal.live.commands;

import org.jspecify.annotations.NullMarked;
