package org.scripwatch.agents.internal.hosting.service.content;

/** Why the norms do not see all of a message. */
public enum Limit {
  TEXT("has a text of more than 1 MB"),
  FIELDS("has more than 256 fields, or more than 1 MiB of them"),
  ITEMS("has a list of more than 100 items"),
  DEPTH("is nested more than 100 deep"),
  SIZE("is too large to be read to its end"),
  UNREADABLE("has bytes that cannot be read to their end");

  static final int TEXT_BYTES = 1_000_000;
  static final int MOST_ITEMS = 100;
  static final int DEEPEST = 100;

  /** The most values that a reader looks at. */
  static final int MOST_VALUES = 1_000_000;

  private final String phrase;

  Limit(String phrase) {
    this.phrase = phrase;
  }

  /** Goes on from "a message". */
  public String phrase() {
    return phrase;
  }
}
