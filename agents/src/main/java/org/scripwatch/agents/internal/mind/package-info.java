/** A member's decisions, taken by AgentSpeak plans on the Jason interpreter. */
@NullMarked
package org.scripwatch.agents.internal.mind;

import org.jspecify.annotations.NullMarked;
