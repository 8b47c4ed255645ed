package org.scripwatch.ontology;

import jade.content.Predicate;

/** A post breaks a norm. */
public record Violates(Post post, Violation violation) implements Predicate {}
