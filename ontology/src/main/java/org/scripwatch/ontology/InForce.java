package org.scripwatch.ontology;

import jade.content.Predicate;

/** A norm holds in the community. */
public record InForce(Norm norm) implements Predicate {}
