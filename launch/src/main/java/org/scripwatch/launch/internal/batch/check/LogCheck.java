package org.scripwatch.launch.internal.batch.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.EventLog;
import org.scripwatch.launch.internal.batch.results.NormCounts;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.rule.RuleSet;

/** {@code check} on an event log. */
final class LogCheck implements Remarks {
  private final RuleSet rules;
  private final EventLog log;
  private final Console console;
  private final Set<String> misfitPlaces = new HashSet<>();
  private final Set<String> differingPlaces = new HashSet<>();

  LogCheck(RuleSet rules, EventLog log, Console console) {
    this.rules = rules;
    this.log = log;
    this.console = console;
  }

  /** Prints the findings, and tells whether any norm was broken. */
  boolean print() throws IOException {
    NormCounts counts = new NormCounts(rules);
    try {
      log.check(
          rules,
          this,
          row -> false,
          ruling -> {
            counts.add(ruling.norm(), ruling.status());
            if (!console.json() && NormCounts.isBroken(ruling.status())) {
              print(ruling);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (console.json()) {
      console.printJson(new Totals(log.size(), log.conversations().size(), counts.byNorm()));
    }
    return counts.byNorm().values().stream().anyMatch(norm -> norm.broken() > 0);
  }

  private void print(Ruling ruling) {
    EventLog.Logged logged = log.row(ruling.message());
    try {
      console.println(
          JsonLine.of(
              out -> {
                out.writeNumberField("row", logged.row());
                out.writeStringField("conversation", logged.conversation());
                out.writeStringField("norm", ruling.norm());
                out.writeStringField("outcome", Words.of(ruling.status()));
                out.writeStringField("receiver", ruling.receiver().orElse(null));
                out.writeArrayFieldStart("witnesses");
                for (int witness : ruling.witnesses()) {
                  out.writeNumber(witness);
                }
                out.writeEndArray();
              }));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Totals(int messages, int conversations, Map<String, NormCounts.Counts> norms) {}

  @Override
  public void misfit(String place, int judged, int other) {
    if (misfitPlaces.add(place)) {
      console.warn(
          "%s: where cannot be worked out for %s, so it does not fit there; is a number written as text, or a text compared with a number?"
              .formatted(place, describe(judged, other)));
    }
  }

  @Override
  public boolean comparesVersions() {
    return rules.matching().version() < 3;
  }

  @Override
  public void differs(String place, int judged, int other) {
    if (differingPlaces.add(place)) {
      console.warn(
          "%s: version 3 would judge %s otherwise, since it keeps the meaning of values such as 0042, long ids and times; write version: 3 for that"
              .formatted(place, describe(judged, other)));
    }
  }

  private String describe(int judged, int other) {
    return describe(judged)
        + (other == judged ? "" : " with " + describe(other))
        + " of "
        + log.name();
  }

  private String describe(int row) {
    return "row " + row + " (line " + log.row(row).line() + ")";
  }
}
