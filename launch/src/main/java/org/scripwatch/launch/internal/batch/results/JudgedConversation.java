package org.scripwatch.launch.internal.batch.results;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/**
 * One conversation of a run, with its findings as the checker explains them. Indices count its
 * messages by time.
 */
final class JudgedConversation {
  /** A violation with its evidence, or else a breach, as the bank recorded it. */
  record Recorded(String norm, String receiver, String monitor, @Nullable Violation violation) {}

  private final EventLog log;
  private final RuleSet rules;
  private final int[] rows;
  private final BitSet discardedRows;
  private final List<Message> messages;

  JudgedConversation(EventLog log, RuleSet rules, int[] rows, BitSet discardedRows) {
    this.log = log;
    this.rules = rules;
    this.rows = rows;
    this.discardedRows = discardedRows;
    messages = log.messages(rows);
  }

  String name() {
    return log.row(rows[0]).conversation();
  }

  /** Its messages, under the numbers of their rows. */
  List<PastPost> posts(Map<Integer, List<Recorded>> byRow) {
    List<PastPost> posts = new ArrayList<>();
    String name = name();
    for (Message message : messages) {
      int row = rows[posts.size()];
      Violation violation =
          byRow.getOrDefault(row, List.of()).stream()
              .map(Recorded::violation)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      posts.add(
          new PastPost(
              row,
              log.time(row),
              message.sender(),
              violation == null
                  ? Outcome.PUBLISHED
                  : discardedRows.get(row) ? Outcome.DISCARDED : Outcome.FLAGGED,
              "",
              false,
              message.text(),
              name,
              message.act(),
              message.receivers(),
              message.fields(),
              violation));
    }
    return posts;
  }

  /** What the bank recorded of it, with the witnesses that the checker finds. */
  List<PastFinding> findings(Map<Integer, List<Recorded>> byRow, Map<List<Object>, Ruling> broken) {
    List<PastFinding> findings = new ArrayList<>();
    for (int index = 0; index < rows.length; index++) {
      for (Recorded recorded : byRow.getOrDefault(rows[index], List.of())) {
        findings.add(
            finding(
                index,
                recorded,
                Optional.ofNullable(
                    broken.get(List.of(rows[index], recorded.norm(), recorded.receiver())))));
      }
    }
    findings.sort(
        Comparator.comparing(PastFinding::outcome)
            .thenComparing(PastFinding::norm)
            .thenComparing(PastFinding::receiver));
    return findings;
  }

  private PastFinding finding(int index, Recorded recorded, Optional<Ruling> ruling) {
    Rule rule = rules.find(recorded.norm()).orElseThrow();
    Message message = messages.get(index);
    String receiver = ruling.flatMap(Ruling::receiver).orElse(recorded.receiver());
    return new PastFinding(
        rows[index],
        log.time(rows[index]).isEmpty()
            ? OptionalLong.empty()
            : OptionalLong.of(
                rule instanceof Expectation obligation
                    ? obligation.shownDeadline(message)
                    : Transcript.millis(message.time())),
        name(),
        rule.id(),
        rule.isObligation() ? PastFinding.Kind.BREACHED : PastFinding.Kind.VIOLATED,
        rule.culprit(message.sender(), receiver).orElse(""),
        receiver,
        recorded.monitor(),
        ruling.stream()
            .flatMap(found -> found.witnesses().stream())
            .map(Integer::longValue)
            .toList());
  }

  /** Under which key {@link #findings} looks for a violation or a breach. */
  static List<Object> keyOf(Ruling broken) {
    return List.of(
        broken.message(),
        broken.norm(),
        broken.status() == Ruling.Status.BREACHED ? broken.receiver().orElse("") : "");
  }
}
