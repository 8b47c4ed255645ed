package org.scripwatch.ontology;

import jade.content.Predicate;

/** A post cannot move yet. */
public record Waiting(Post post, Waiting.Need need) implements Predicate {
  /** What a post waits for. */
  public enum Need {
    /** Its author has less than one token. */
    TOKEN,
    /** Nobody will or may monitor it. */
    VOLUNTEER
  }
}
