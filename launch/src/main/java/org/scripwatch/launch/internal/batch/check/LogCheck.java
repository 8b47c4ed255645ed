package org.scripwatch.launch.internal.batch.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.batch.input.rows.ExportColumns;
import org.scripwatch.launch.internal.batch.results.NormCounts;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.norms.internal.field.Where;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.norms.internal.rule.UnmetWheres;

/** {@code check} on an event log. */
final class LogCheck implements Remarks {
  private final RuleSet rules;
  private final EventLog log;
  private final Console console;
  private final Set<String> misfitPlaces = new HashSet<>();
  private final Set<String> differingPlaces = new HashSet<>();

  private final UnmetWheres unmet = new UnmetWheres();
  private final Consumer<String> warnings;

  /** Under a Declare model, findings bear the id of their constraint. */
  private final UnaryOperator<String> shownId;

  LogCheck(
      RuleSet rules,
      EventLog log,
      UnaryOperator<String> shownId,
      Console console,
      Consumer<String> warnings) {
    this.rules = rules;
    this.log = log;
    this.console = console;
    this.warnings = warnings;
    this.shownId = shownId;
  }

  /** Prints the findings, passes on every ruling, and tells whether any norm was broken. */
  boolean print(Consumer<Ruling> rulings) throws IOException {
    NormCounts counts = new NormCounts(rules.all().stream().map(Rule::id).map(shownId).toList());
    try {
      log.check(
          rules,
          this,
          row -> false,
          ruling -> {
            counts.add(shownId.apply(ruling.norm()), ruling.status());
            rulings.accept(ruling);
            if (!console.json() && Rule.isBroken(ruling.status())) {
              print(ruling);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    unmet.warnings(rules, log.messages()).forEach(warnings);
    if (console.json()) {
      console.printJson(new Totals(log.size(), log.conversationCount(), counts.byNorm()));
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
                out.writeStringField("norm", shownId.apply(ruling.norm()));
                out.writeStringField("outcome", Words.of(ruling.status()));
                out.writeStringField("receiver", ruling.receiver().orElse(null));
                out.writeArrayFieldStart("witnesses");
                for (int witness : ruling.witnesses()) {
                  out.writeNumber(witness);
                }
                out.writeEndArray();
                out.writeStringField("act", logged.message().act());
                out.writeStringField("from", logged.message().sender());
                out.writeStringField("time", ExportColumns.time(log.time(logged.row())));
              }));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Totals(int messages, int conversations, Map<String, NormCounts.Counts> norms) {}

  @Override
  public void misfit(String place, int judged, int other) {
    if (misfitPlaces.add(place)) {
      warnings.accept(
          "%s: where cannot be worked out for %s, so it does not fit there; is a number written as text, or a text compared with a number?"
              .formatted(place, describe(judged, other)));
    }
  }

  @Override
  public void tested(Where where, Where.Fit fit) {
    unmet.note(where, fit);
  }

  @Override
  public boolean comparesVersions() {
    return rules.matching().version() < 3;
  }

  @Override
  public void differs(String place, int judged, int other) {
    if (differingPlaces.add(place)) {
      warnings.accept(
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
