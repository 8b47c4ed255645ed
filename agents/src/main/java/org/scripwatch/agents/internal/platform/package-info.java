/**
 * The lowest layer of the agents: how we use JADE, with nothing of what a member or banker does.
 */
@NullMarked
package org.scripwatch.agents.internal.platform;

import org.jspecify.annotations.NullMarked;
