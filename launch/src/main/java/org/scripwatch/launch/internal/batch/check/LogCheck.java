package org.scripwatch.launch.internal.batch.check;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.EventLog;
import org.scripwatch.launch.internal.batch.results.NormCounts;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.norms.internal.RuleSet;
import org.scripwatch.norms.internal.Transcript;

/** {@code check} on an event log. */
final class LogCheck {
  private final RuleSet rules;
  private final EventLog log;
  private final Console console;
  private final Set<String> misfitPlaces = new HashSet<>();

  LogCheck(RuleSet rules, EventLog log, Console console) {
    this.rules = rules;
    this.log = log;
    this.console = console;
  }

  /** Prints the findings, a conversation at a time, and tells whether any norm was broken. */
  boolean print() throws IOException {
    NormCounts counts = new NormCounts(rules);
    Collection<int[]> conversations = log.conversations();
    for (int[] rows : conversations) {
      Transcript transcript =
          new Transcript(
              log.messages(rows), (place, judged, other) -> warn(place, rows[judged], rows[other]));
      for (Ruling ruling : rules.check(transcript, log.nowMillis())) {
        counts.add(ruling.norm(), ruling.status());
        if (!console.json() && NormCounts.isBroken(ruling.status())) {
          console.println(line(ruling, rows));
        }
      }
    }
    if (console.json()) {
      console.printJson(new Totals(log.size(), conversations.size(), counts.byNorm()));
    }
    return counts.byNorm().values().stream().anyMatch(norm -> norm.broken() > 0);
  }

  private record Totals(int messages, int conversations, Map<String, NormCounts.Counts> norms) {}

  private String line(Ruling ruling, int[] rows) throws IOException {
    EventLog.Logged logged = log.row(rows[ruling.message()]);
    return JsonLine.of(
        out -> {
          out.writeNumberField("row", logged.row());
          out.writeStringField("conversation", logged.conversation());
          out.writeStringField("norm", ruling.norm());
          out.writeStringField("outcome", Words.of(ruling.status()));
          out.writeStringField("receiver", ruling.receiver().orElse(null));
          out.writeArrayFieldStart("witnesses");
          for (int witness : ruling.witnesses()) {
            out.writeNumber(rows[witness]);
          }
          out.writeEndArray();
        });
  }

  private void warn(String place, int judged, int other) {
    if (misfitPlaces.add(place)) {
      console.warn(
          "%s: where cannot be worked out for %s%s of %s, so it does not fit there; is a number written as text, or a text compared with a number?"
              .formatted(
                  place,
                  describe(judged),
                  other == judged ? "" : " with " + describe(other),
                  log.name()));
    }
  }

  private String describe(int row) {
    return "row " + row + " (line " + log.row(row).line() + ")";
  }
}
