package org.scripwatch.bank.internal.state.traffic;

import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.protocol.Line;

/** The running totals of a community of messages. */
final class Counts {
  final Map<String, Long> breaches = new TreeMap<>();
  final Map<String, Long> gaps = new TreeMap<>();
  final Map<String, Long> undecided = new TreeMap<>();
  final Map<String, Long> unjudged = new TreeMap<>();
  long checks;
  long checksAtHome;
  long findings;
  long deadlineChecks;

  static void add(Map<String, Long> counts, String key, long more) {
    if (more > 0) {
      counts.merge(key, more, Long::sum);
    }
  }

  Coverage coverage(long forgotten) {
    return new Coverage(
        new TreeMap<>(gaps),
        new TreeMap<>(undecided),
        new TreeMap<>(unjudged),
        checks,
        checksAtHome,
        findings,
        forgotten);
  }

  String line() {
    return Line.of(
        coverage(0).line(),
        deadlineChecks,
        new Line.Encoded(Line.of(Line.counted(breaches).toArray())));
  }

  void read(Line in) {
    take(Coverage.parse(in.text()));
    deadlineChecks = in.number();
    breaches.putAll(in.counts());
  }

  void take(Coverage coverage) {
    gaps.putAll(coverage.gaps());
    undecided.putAll(coverage.undecided());
    unjudged.putAll(coverage.unjudged());
    checks = coverage.checks();
    checksAtHome = coverage.checksAtHome();
    findings = coverage.findings();
  }
}
