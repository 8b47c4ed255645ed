/** The commands that run a live community's node, and those that talk to one. */
@NullMarked
package org.scripwatch.launch.internal.serve;

import org.jspecify.annotations.NullMarked;
