package org.scripwatch.ontology;

import jade.content.Predicate;

/** A finding is on record, on a message that this agent sent or that was for it. */
public record Concerns(Finding finding, String agent) implements Predicate {}
