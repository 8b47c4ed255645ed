package org.scripwatch.ontology;

import jade.content.Concept;

/**
 * A rule that posts must keep.
 *
 * @param id the name by which a violation cites it
 * @param description what it asks, for people
 * @param definition what it asks, for a checker
 */
public record Norm(String id, String description, String definition) implements Concept {}
