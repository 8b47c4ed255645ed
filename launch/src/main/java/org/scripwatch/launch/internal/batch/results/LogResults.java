package org.scripwatch.launch.internal.batch.results;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/** What the results of an event log have beyond those of posts: conversations and breaches. */
public final class LogResults {
  /** A line of the file of breaches. The row is that of the message that opened the obligation. */
  record Breach(
      int row, String conversation, String norm, String monitor, List<String> receivers) {}

  private final EventLog log;
  private final RuleSet rules;
  private final boolean flags;
  private final ConversationReport report;
  private final List<Breach> breaches = new ArrayList<>();
  private long checks;

  /** Starts with no findings. */
  public LogResults(EventLog log, RuleSet rules, boolean flags) {
    this.log = log;
    this.rules = rules;
    this.flags = flags;
    report = new ConversationReport(log, rules, !flags);
  }

  /** Takes a message's outcome, and gives the message. */
  EventLog.Logged add(DecidedPost message) {
    int row = Math.toIntExact(message.row());
    checks += message.monitor() == null ? 0 : 1;
    if (message.violation() != null) {
      report.violation(row, message.violation(), requireNonNullElse(message.monitor(), ""));
    }
    return log.row(row);
  }

  /** Takes all the breaches in the ledger, which numbers the messages by time. */
  void add(List<Notice.Breached> recorded, long deadlineChecks) {
    checks += deadlineChecks;
    int[] rows = log.rowsByTime();
    for (Notice.Breached breach : recorded) {
      int row = rows[Math.toIntExact(breach.post()) - 1];
      breaches.add(
          new Breach(
              row, breach.conversation(), breach.norm(), breach.monitor(), breach.receivers()));
      report.breach(
          row,
          breach.norm(),
          breach.receiverUnder(rules.find(breach.norm()).orElseThrow()),
          breach.monitor());
    }
    breaches.sort(
        Comparator.comparingInt(Breach::row)
            .thenComparing(Breach::norm)
            .thenComparing(breach -> breach.receivers().toString()));
  }

  List<Breach> breaches() {
    return breaches;
  }

  /** How many breaches each norm has, of those that have any. */
  Map<String, Long> breachesByNorm() {
    Map<String, Long> counts = new TreeMap<>();
    breaches.forEach(breach -> counts.merge(breach.norm(), 1L, Long::sum));
    return counts;
  }

  /** The ids of the norms that a message itself can violate. */
  List<String> violable() {
    return rules.all().stream().filter(rule -> !rule.isObligation()).map(Rule::id).toList();
  }

  /** How many checks of either kind the members made. */
  long checks() {
    return checks;
  }

  int conversations() {
    return log.conversationCount();
  }

  /** The outcome of a message that breaks a norm. */
  Outcome ofViolations() {
    return flags ? Outcome.FLAGGED : Outcome.DISCARDED;
  }

  String html() {
    return report.html();
  }
}
