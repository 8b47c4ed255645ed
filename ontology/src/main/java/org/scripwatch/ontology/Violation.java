package org.scripwatch.ontology;

import jade.content.Concept;

/** A broken norm, cited by its id, with the evidence. */
public record Violation(String norm, Evidence evidence) implements Concept {}
