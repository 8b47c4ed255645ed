package org.scripwatch.ontology;

import jade.content.Predicate;

/** Why a message was refused or not understood, in words for people. */
public record Because(String reason) implements Predicate {}
