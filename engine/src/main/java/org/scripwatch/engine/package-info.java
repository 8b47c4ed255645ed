/** The mechanism without agents, for statistical runs. */
@NullMarked
package org.scripwatch.engine;

import org.jspecify.annotations.NullMarked;
