package org.scripwatch.ontology;

import jade.content.AgentAction;

/** The bank admits a newcomer with this key. In an open community the ticket may be empty. */
public record Join(long number, String key, String ticket) implements AgentAction {}
