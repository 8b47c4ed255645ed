package org.scripwatch.bank.internal.storage.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.Database;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Reach;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/** Counts what one step adds to the index, and then stores that at once. */
final class Counter {
  /** The widths of the spans of time for which it counts, in milliseconds. */
  static final List<Long> WIDTHS = List.of(100L, 10_000L, 600_000L, 86_400_000L);

  /** A width is given up once the history is longer than so many of it, unless it is the last. */
  private static final long MOST_SPANS = 6000;

  private record Key(Tally tally, String subject, String detail) {}

  private record Span(long width, long start) {}

  private final Map<Key, long[]> counts = new HashMap<>();
  private final Map<Span, long[]> traffic = new HashMap<>();

  void add(PastPost written, RuleSet norms) {
    PastPost post = written.readBy(norms);
    add(Tally.ALL, "", post.act(), 1);
    add(Tally.SENT, post.from(), post.act(), 1);
    for (String receiver : post.to()) {
      add(Tally.SENT_TO, post.from(), receiver, 1);
      add(Tally.GOT_FROM, receiver, post.from(), 1);
    }
    post.time().ifPresent(time -> addAt(time, 0));
    for (Rule rule : norms.all()) {
      if (post.isMessage() || !rule.needsConversation()) {
        add(post, rule);
      }
    }
  }

  void add(PastFinding finding) {
    add(Tally.FOUND, finding.norm(), Words.of(finding.outcome()), 1);
    if (finding.outcome() != PastFinding.Kind.UNDECIDED) {
      add(Tally.BROKE, finding.by(), finding.norm(), 1);
      finding.time().ifPresent(time -> addAt(time, 1));
    }
  }

  private void add(PastPost post, Rule rule) {
    Reach reach = rule.reach();
    boolean isConcerned = !post.isMessage() || reach.mayApplyTo(post.act());
    if (!post.erased()
        && !reach.fields().isEmpty()
        && (isConcerned
            || reach.mayBeAnsweredBy(post.act())
            || reach.looksBackMillis(post.act()) >= 0)) {
      add(Tally.HAD_FIELD, rule.id(), "", 1);
      reach.fields().stream()
          .filter(post.fields()::containsKey)
          .forEach(field -> add(Tally.HAD_FIELD, rule.id(), field, 1));
    }
    if (!isConcerned || post.outcome() == Outcome.EXPIRED || post.outcome() == Outcome.UNFUNDED) {
      return;
    }
    add(Tally.CONCERNED, rule.id(), post.act(), 1);
    if (!rule.appliesByEarlierMessages()
        && !(rule.isObligation() && post.outcome() == Outcome.DISCARDED)) {
      add(Tally.APPLIED, rule.id(), "", timesApplied(post, rule));
    }
  }

  private int timesApplied(PastPost post, Rule rule) {
    boolean[] isMisfit = {false};
    try {
      int times =
          rule.judge(
                  new Transcript(
                      List.of(post.asMessageAt(0)),
                      index -> 0,
                      (place, judged, other) -> isMisfit[0] = true,
                      index -> false),
                  0,
                  0)
              .size();
      add(Tally.MISFIT, rule.id(), "", isMisfit[0] ? 1 : 0);
      return times;
    } catch (BadInputException customConditionFailed) {
      return 1;
    }
  }

  private void add(Tally tally, String subject, String detail, long more) {
    if (more > 0) {
      counts.computeIfAbsent(new Key(tally, subject, detail), none -> new long[1])[0] += more;
    }
  }

  private void addAt(long time, int column) {
    for (long width : WIDTHS) {
      traffic
          .computeIfAbsent(
              new Span(width, Math.floorDiv(time, width) * width), none -> new long[2])[column]++;
    }
  }

  void store(Database index) {
    counts.forEach(
        (key, count) ->
            index.update(
                "INSERT INTO tallies VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count",
                key.tally().name(),
                Line.of(key.subject()),
                Line.of(key.detail()),
                count[0]));
    long finest = index.number("SELECT finest FROM progress");
    traffic.forEach(
        (span, count) -> {
          if (span.width() >= finest) {
            index.update(
                "INSERT INTO traffic VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET posts = posts + excluded.posts, findings = findings + excluded.findings",
                span.width(),
                span.start(),
                count[0],
                count[1]);
          }
        });
    long length =
        index
            .select(
                "SELECT (SELECT max(start) FROM traffic WHERE width = ?1) - (SELECT min(start) FROM traffic WHERE width = ?1)",
                row -> row.getLong(1),
                finest)
            .get(0);
    long enough =
        WIDTHS.stream()
            .filter(width -> width >= finest && length / width <= MOST_SPANS)
            .findFirst()
            .orElse(WIDTHS.get(WIDTHS.size() - 1));
    if (enough > finest) {
      index.update("DELETE FROM traffic WHERE width < ?", enough);
      index.update("UPDATE progress SET finest = ?", enough);
    }
  }
}
