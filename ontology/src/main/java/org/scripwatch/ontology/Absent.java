package org.scripwatch.ontology;

import jade.content.Predicate;

/** The member has missed too many calls since its announcement with this number. */
public record Absent(String member, long number) implements Predicate {}
