package org.scripwatch.launch.internal.batch.input;

import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Tells whether a command was given posts or messages, and refuses a mixture of the two. */
public final class InputChoice {
  private InputChoice() {}

  /** Whether the scenario has an event log. Throws if it has keys of the other kind of input. */
  public static boolean isLog(Scenario scenario) {
    if (!scenario.has(Key.MESSAGES)) {
      for (Key key : Key.in(Key.Group.LOG)) {
        refuse(
            scenario,
            key,
            "is for an event log; give the log with --messages FILE, or leave this out");
      }
      return false;
    }
    refuse(scenario, Key.POSTS, "cannot go with --messages; give one of the two");
    refuse(scenario, Key.AUTHOR_COLUMN, "is for posts; give a message's sender with --from-column");
    refuse(scenario, Key.LABEL_COLUMN, "is for posts; leave it out with --messages");
    refuse(scenario, Key.BAD_LABEL, "is for posts; leave it out with --messages");
    refuse(scenario, Key.ROWS, "is for posts; leave it out with --messages");
    return true;
  }

  /** Refuses norms that posts alone cannot keep or break. */
  public static void requireAboutPosts(RuleSet rules) {
    Rule rule = rules.firstAboutMessages().orElse(null);
    if (rule != null) {
      throw new BadInputException(
          rule.place(),
          "the norm '%s' is about messages, and posts are only texts; give an event log with --messages FILE"
              .formatted(rule.id()));
    }
  }

  private static void refuse(Scenario scenario, Key key, String why) {
    if (scenario.has(key)) {
      throw new BadInputException(scenario.place(key), key.word() + " " + why);
    }
  }
}
