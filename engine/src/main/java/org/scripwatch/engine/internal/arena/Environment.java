package org.scripwatch.engine.internal.arena;

/**
 * How members come, go or cheat while a mechanism is played: the parts of a {@link Circumstances}.
 */
public enum Environment {
  CLOSED("Nobody comes, goes or cheats.", ""),
  CHURN(
      "Members leave at random, and newcomers with no history take their places.",
      "a stable membership"),
  WHITEWASHING(
      "Cheats return under a new name when fined, punished, or barred after a violation.",
      "names that cannot be shed"),
  COLLUSION("Cheats approve each other's posts unread.", "no collusion"),
  LAZY("Cheats approve every post unread.", "no lazy monitors"),
  NO_BUDGET(
      "The organisation must break even: its checks and wages come out of its fines.",
      "an organisation with money of its own"),
  OPEN(
      "The organisation must break even, and the members pay for verifying evidence. A member takes a new name, reads a post or holds several names just when that pays it.",
      "members who read unpaid, under one name each"),
  ADAPTIVE(
      "Members start by conforming. From time to time each copies a member who has done better, or tries something at random.",
      "members who keep to the rules");

  private final String meaning;

  private final String takesAway;

  Environment(String meaning, String takesAway) {
    this.takesAway = takesAway;
    this.meaning = meaning;
  }

  String takesAway() {
    return takesAway;
  }

  String meaning() {
    return meaning;
  }
}
