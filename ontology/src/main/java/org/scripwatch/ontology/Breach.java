package org.scripwatch.ontology;

import jade.content.Concept;

/** An obligation that was not met in time, and the monitor who proved that. */
public record Breach(String conversation, Obligation obligation, String monitor)
    implements Concept {}
