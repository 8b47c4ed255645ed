package org.scripwatch.ontology;

import jade.content.Predicate;

/** A breach is on record. */
public record Breached(Breach breach) implements Predicate {}
