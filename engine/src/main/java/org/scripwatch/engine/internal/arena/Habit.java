package org.scripwatch.engine.internal.arena;

import java.util.function.Predicate;

/** What a share of the members do at the end of a run in which they choose. */
public enum Habit {
  VOLUNTEERS("volunteer in full", strategy -> strategy.volunteering() == 1),
  READS("would read", Strategy::reads),
  VIOLATES("always violate", strategy -> strategy.posts() == Strategy.Posts.BAD),
  FLEES("flee sanctions", Strategy::flees),
  SEVERAL_NAMES("hold several names", strategy -> strategy.names() > 1);

  private final String words;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Predicate<Strategy> test;

  Habit(String words, Predicate<Strategy> test) {
    this.words = words;
    this.test = test;
  }

  /** Ends a sentence about some members. */
  public String words() {
    return words;
  }

  boolean isOf(Strategy strategy) {
    return test.test(strategy);
  }
}
