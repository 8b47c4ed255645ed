package org.scripwatch.ontology;

import jade.content.AgentAction;

/** The bank settles a member's posts and closes its account. */
public record Leave(long number) implements AgentAction {}
