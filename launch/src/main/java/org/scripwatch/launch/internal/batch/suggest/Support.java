package org.scripwatch.launch.internal.batch.suggest;

import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.source.YamlText;

/** How well the traffic keeps a norm, or all those of a protocol, as the checker finds. */
final class Support {
  private long applied;
  private long broken;
  private int exception;

  /** Counts a case, with the row of its message. */
  void add(boolean isBroken, int row) {
    applied++;
    if (isBroken && broken++ == 0) {
      exception = row;
    }
  }

  void addKept(long cases) {
    applied += cases;
  }

  long applied() {
    return applied;
  }

  long broken() {
    return broken;
  }

  boolean reaches(double share) {
    return applied >= Candidate.FEWEST && applied - broken >= share * applied;
  }

  String words(EventLog log, String noun) {
    if (broken == 0) {
      return "Held in all " + Numbers.count(applied, noun) + ".";
    }
    EventLog.Logged first = log.row(exception);
    return "Held in %s of %s. One exception is the %s from %s in conversation %s."
        .formatted(
            Numbers.count(applied - broken),
            Numbers.count(applied, noun),
            brief(first.message().act()),
            brief(first.message().sender()),
            brief(first.conversation()));
  }

  private static String brief(String text) {
    return YamlText.of(Snippet.head(text, 60));
  }
}
