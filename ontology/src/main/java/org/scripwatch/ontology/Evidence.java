package org.scripwatch.ontology;

import jade.content.Concept;

/**
 * The span of a post that breaks a norm. Offsets count Unicode code points of the decoded text.
 *
 * @param start where the span starts
 * @param end where it ends, exclusive
 * @param excerpt the text between the two
 */
public record Evidence(int start, int end, String excerpt) implements Concept {}
