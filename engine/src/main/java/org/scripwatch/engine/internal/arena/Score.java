package org.scripwatch.engine.internal.arena;

import org.scripwatch.input.internal.Words;

/** The figures by which mechanisms are compared. */
public enum Score {
  PUBLISHED_BAD_SHARE("Published violations", "share of submitted posts"),
  /**
   * Leaves out the checks by which scrip's bank verifies accusations: about a fifth of the posts,
   * at the default settings.
   */
  ORGANISATION_COST("Organisation's cost", "its checks and wages, a round"),
  CHECKS_PER_ROUND("Checks", "posts read, a round"),
  BLOCKED_SHARE("Posts blocked", "share of rounds"),
  FINES_PER_ROUND("Fines collected", "a round"),
  WELFARE_PER_ROUND("Welfare", "a round");

  private final String title;
  private final String unit;

  Score(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  /** Its heading in a table. */
  public String title() {
    return title;
  }

  /** What it is counted in. */
  public String unit() {
    return unit;
  }

  /** Its name in JSON and CSV. */
  public String key() {
    return Words.camel(this);
  }
}
