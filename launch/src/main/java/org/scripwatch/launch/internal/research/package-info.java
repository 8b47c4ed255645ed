/**
 * The commands that examine the mechanism without agents: simulate, analyse, sweep, compare and
 * reproduce.
 */
@NullMarked
package org.scripwatch.launch.internal.research;

import org.jspecify.annotations.NullMarked;
