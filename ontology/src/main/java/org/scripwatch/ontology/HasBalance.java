package org.scripwatch.ontology;

import jade.content.Predicate;

/** A member has so many units of scrip. */
public record HasBalance(String member, int units) implements Predicate {}
