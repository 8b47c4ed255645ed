package org.scripwatch.engine.internal.rivals;

/** How members come, go or cheat while a mechanism is played: the values of {@code --condition}. */
public enum Environment {
  CLOSED("Nobody comes, goes or cheats."),
  CHURN("Members leave at random, and newcomers with no history take their places."),
  WHITEWASHING("Cheats return under a new name when fined, punished, or barred after a violation."),
  COLLUSION("Cheats approve each other's posts unread."),
  LAZY("Cheats approve every post unread.");

  private final String meaning;

  Environment(String meaning) {
    this.meaning = meaning;
  }

  /** What happens, for a person. */
  public String meaning() {
    return meaning;
  }
}
