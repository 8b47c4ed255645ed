/** One host of a live community: its folder, and the agents that run from it. */
@NullMarked
package org.scripwatch.agents.internal.hosting.node;

import org.jspecify.annotations.NullMarked;
