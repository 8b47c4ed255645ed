package org.scripwatch.ontology;

import jade.content.Concept;
import org.jspecify.annotations.Nullable;

/**
 * A post, or as much of it as the receiver may know.
 *
 * @param number the bank's number for it
 * @param author the member who submitted it
 * @param sequence counts its author's posts from 1
 * @param reference its author's own name for it
 * @param text what it says
 */
public record Post(
    @Nullable Long number,
    @Nullable String author,
    @Nullable Long sequence,
    @Nullable String reference,
    @Nullable String text)
    implements Concept {}
