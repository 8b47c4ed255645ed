package org.scripwatch.ontology;

import jade.content.Predicate;

/** The bank has a post checked with this probability. */
public record CheckRate(double probability) implements Predicate {}
