/** A member's decisions, taken by AgentSpeak plans on the Jason interpreter. */
@NullMarked
package org.scripwatch.agents.internal.roles.mind;

import org.jspecify.annotations.NullMarked;
