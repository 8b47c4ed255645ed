package org.scripwatch.launch.internal.watch;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.hosting.service.Watch;
import org.scripwatch.bank.internal.replica.overview.Totals;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.Rules;

/**
 * What {@code watch} prints. The components are the keys of its JSON.
 *
 * @param status the command's exit status
 * @param containers how many had the service
 * @param violations for each norm that forbids or requires, even if it has none
 * @param breaches for each norm that expects
 * @param problems why these counts are not the whole truth; empty if they are
 */
record WatchSummary(
    int status,
    String dir,
    long containers,
    long messages,
    Map<String, Long> violations,
    Map<String, Long> breaches,
    long undecided,
    long unjudged,
    List<String> problems) {

  /** Of more norms than these, only the broken ones are listed. */
  private static final int MOST_LISTED = 10;

  /** Of a command that has ended, and has left so many messages in the outboxes. */
  static WatchSummary of(
      int status, Path dir, List<Watch.Report> reports, Optional<Totals> totals, long left) {
    Map<String, Long> violations = new LinkedHashMap<>();
    Map<String, Long> breaches = new LinkedHashMap<>();
    totals.ifPresent(
        found -> {
          Rules.of(found.norms())
              .all()
              .forEach(rule -> (rule.isObligation() ? breaches : violations).put(rule.id(), 0L));
          violations.putAll(found.violations());
          breaches.putAll(found.breaches());
        });
    long containers = count(reports, Watch.Event.GOVERNED);
    long unjudged = totals.map(Totals::unjudged).orElse(0L);
    List<String> problems = new ArrayList<>();
    reports.stream()
        .filter(
            report -> report.event() == Watch.Event.FAILED || report.event() == Watch.Event.REFUSED)
        .map(Watch.Report::text)
        .distinct()
        .limit(10)
        .forEach(problems::add);
    if (containers == 0 && problems.isEmpty()) {
      problems.add(
          "no JADE container started, so nothing was judged. The command must start a JVM on this machine, and pass JAVA_TOOL_OPTIONS on to it");
    }
    if (unjudged > 0) {
      problems.add(
          Numbers.count(unjudged, "message") + " could not be recorded, and will never be judged");
    }
    if (left > 0 || count(reports, Watch.Event.DRAINED) < count(reports, Watch.Event.RECORDING)) {
      problems.add(
          "a container was killed, still runs, or ran out of time to have its backlog judged. "
              + (left > 0 ? "Up to " + Numbers.count(left, "message") : "Its last deadlines")
              + " will be judged when a container next starts on "
              + dir);
    }
    return new WatchSummary(
        status,
        dir.toString(),
        containers,
        totals.map(Totals::messages).orElse(0L),
        violations,
        breaches,
        totals.map(Totals::undecided).orElse(0L),
        unjudged + left,
        problems);
  }

  boolean hasFindings() {
    return Stream.concat(violations.values().stream(), breaches.values().stream())
        .anyMatch(count -> count > 0);
  }

  /** The summary for a person. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    boolean hasNorms = !violations.isEmpty() || !breaches.isEmpty();
    lines.add(
        "Scripwatch "
            + (hasNorms ? "judged " : "recorded ")
            + Numbers.count(messages, "message")
            + " in "
            + Numbers.count(containers, "container")
            + (hasNorms ? ":" : ", under no norms."));
    boolean isLong = violations.size() + breaches.size() > MOST_LISTED;
    Map<String, Long> violated = Maps.filterValues(violations, count -> !isLong || count > 0);
    Map<String, Long> breached = Maps.filterValues(breaches, count -> !isLong || count > 0);
    int width =
        Stream.concat(violated.keySet().stream(), breached.keySet().stream())
            .mapToInt(String::length)
            .max()
            .orElse(0);
    BiConsumer<String, String> row =
        (norm, found) -> lines.add("  " + Strings.padEnd(norm, width + 2, ' ') + found);
    violated.forEach((norm, count) -> row.accept(norm, Numbers.count(count, "violation")));
    breached.forEach((norm, count) -> row.accept(norm, Numbers.breaches(count)));
    int unlisted = violations.size() + breaches.size() - violated.size() - breached.size();
    if (unlisted > 0) {
      lines.add(
          "  Nothing was found under "
              + Numbers.count(unlisted, hasFindings() ? "other norm" : "norm")
              + ". The pages show which of those ever applied.");
    }
    if (undecided > 0) {
      lines.add(
          "Undecided: "
              + Numbers.count(undecided)
              + ", such as obligations that were still open when the application ended.");
    }
    lines.add(
        "To see what happened: scripwatch browse "
            + (dir.matches("[\\w./:+-]+") ? dir : "'" + dir.replace("'", "'\\''") + "'"));
    return lines;
  }

  private static long count(List<Watch.Report> reports, Watch.Event event) {
    return reports.stream().filter(report -> report.event() == event).count();
  }
}
