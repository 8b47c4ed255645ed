package org.scripwatch.ontology;

import jade.content.Predicate;

/** The member's announcement with this number is on record. */
public record Welcomed(String member, long number) implements Predicate {}
