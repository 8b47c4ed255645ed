package org.scripwatch.ontology;

import jade.content.Predicate;
import org.jspecify.annotations.Nullable;

/** A post is settled. If it was checked, the monitor is who gave the deciding verdict. */
public record Decided(Post post, Decided.Outcome outcome, @Nullable String monitor)
    implements Predicate {
  /** How a post ended. */
  public enum Outcome {
    /** A monitor approved it. */
    PUBLISHED,
    /** It went out without a check. */
    PUBLISHED_UNCHECKED,
    /** A monitor proved a violation. */
    DISCARDED,
    /** Its author had no token, in a generated round. */
    UNFUNDED,
    /** It waited past its deadline. */
    EXPIRED,
    /** A monitor proved that a message breaks a norm, and it went through all the same. */
    FLAGGED
  }
}
