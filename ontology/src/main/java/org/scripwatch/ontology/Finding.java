package org.scripwatch.ontology;

import jade.content.Concept;
import org.jspecify.annotations.Nullable;

/**
 * A violation or a breach.
 *
 * @param post the number of the message that broke the norm, or that opened the obligation
 * @param by who broke the norm; left out if it let anybody answer
 * @param conversation left out for a plain post
 */
public record Finding(
    long post,
    String norm,
    Finding.Outcome outcome,
    @Nullable String by,
    @Nullable String conversation)
    implements Concept {
  /** What came of it. */
  public enum Outcome {
    /** The message broke the norm, and was not delivered. */
    DISCARDED,
    /** It broke the norm, and was delivered. */
    FLAGGED,
    /** The obligation was not met in time. */
    BREACHED
  }
}
