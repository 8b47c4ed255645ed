package org.scripwatch.ontology;

import jade.content.AgentAction;

/** The bank takes a post, has it checked, and publishes or discards it. */
public record Submit(Post post) implements AgentAction {}
