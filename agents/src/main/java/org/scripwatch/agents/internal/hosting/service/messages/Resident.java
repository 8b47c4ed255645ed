package org.scripwatch.agents.internal.hosting.service.messages;

import jade.core.AID;

/**
 * The agent behind a name.
 *
 * @param agent its identifier, as it spells that itself
 * @param isInfrastructure whether it is one of JADE's own or ours
 */
public record Resident(AID agent, boolean isInfrastructure) {}
