/** Posting in plain text, for agents that have none of our code. */
@NullMarked
package org.scripwatch.agents.internal.roles.gateway;

import org.jspecify.annotations.NullMarked;
