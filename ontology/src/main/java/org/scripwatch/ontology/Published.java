package org.scripwatch.ontology;

import jade.content.Predicate;

/** A post is out, with or without a check. */
public record Published(Post post, boolean checked) implements Predicate {}
