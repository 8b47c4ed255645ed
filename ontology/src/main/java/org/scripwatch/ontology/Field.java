package org.scripwatch.ontology;

import jade.content.Concept;

/** A named value of a message. */
public record Field(String name, String value) implements Concept {}
