package org.scripwatch.launch.internal.batch.results;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.launch.internal.batch.input.EventLog;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Page;
import org.scripwatch.norms.internal.Rule;
import org.scripwatch.norms.internal.RuleSet;

/**
 * The part of the report that only a run on messages has: each norm's counts, and some broken
 * conversations as sequence diagrams. The run tells it what the bank recorded, in any order. The
 * bank records nothing of a norm that is kept, so those counts are worked out from the log.
 */
public final class ConversationReport {
  private static final int DIAGRAMS_FOR_EACH_NORM = 2;

  /** A violation or a breach that the bank recorded. A name that is not known is empty. */
  record Finding(int row, String receiver, String monitor) {}

  /** A row of the table. */
  record Counted(
      String id,
      String applied,
      String kept,
      String released,
      String pending,
      String violated,
      String breached,
      String unrecorded) {}

  /** A norm with findings, and the first few of them. */
  record Broken(
      String id,
      String description,
      String definition,
      String findings,
      long count,
      long applied,
      List<BrokenConversation> examples,
      boolean more,
      boolean first) {}

  private final EventLog log;
  private final RuleSet rules;
  private final boolean discarding;
  private final BitSet discarded = new BitSet();

  private final Map<String, Long> recorded = new HashMap<>();
  private final Map<String, List<Finding>> earliest = new HashMap<>();

  /** Starts with no findings, for a run that discards its violations or else flags them. */
  public ConversationReport(EventLog log, RuleSet rules, boolean discarding) {
    this.log = log;
    this.rules = rules;
    this.discarding = discarding;
  }

  /** Notes that the message in a row was discarded or flagged under a norm. */
  public void violation(int row, String norm, @Nullable String monitor) {
    discarded.set(row, discarding);
    add(norm, new Finding(row, "", requireNonNullElse(monitor, "")));
  }

  /**
   * Notes the breach of an obligation that the message in a row opened.
   *
   * @param receiver for which of the message's receivers; null or empty for any
   */
  public void breach(int row, String norm, @Nullable String receiver, @Nullable String monitor) {
    add(norm, new Finding(row, requireNonNullElse(receiver, ""), requireNonNullElse(monitor, "")));
  }

  /** The sections {@code #norms} and {@code #conversations}, with all text escaped. */
  public String html() {
    NormCounts counts = new NormCounts(rules);
    Map<String, List<BrokenConversation>> examples = new HashMap<>();
    for (int[] rows : log.conversations()) {
      JudgedConversation conversation = new JudgedConversation(log, rules, rows, discarded);
      conversation.rulings().forEach(ruling -> counts.add(ruling.norm(), ruling.status()));
      for (Rule rule : rules.all()) {
        for (Finding finding : earliest.getOrDefault(rule.id(), List.of())) {
          if (conversation.indexOf(finding.row()) >= 0) {
            examples
                .computeIfAbsent(rule.id(), id -> new ArrayList<>())
                .add(BrokenConversation.of(conversation, rule, finding));
          }
        }
      }
    }
    return fill(counts.byNorm(), examples);
  }

  /** Keeps the first finding of each of the first conversations, whatever order they come in. */
  private void add(String norm, Finding finding) {
    recorded.merge(norm, 1L, Long::sum);
    List<Finding> kept = earliest.computeIfAbsent(norm, id -> new ArrayList<>());
    kept.add(finding);
    kept.sort(Comparator.comparingInt(Finding::row).thenComparing(Finding::receiver));
    Set<String> seen = new HashSet<>();
    kept.removeIf(
        each ->
            seen.size() == DIAGRAMS_FOR_EACH_NORM || !seen.add(log.row(each.row()).conversation()));
  }

  private String fill(
      Map<String, NormCounts.Counts> byNorm, Map<String, List<BrokenConversation>> examples) {
    List<Counted> table = new ArrayList<>();
    List<Broken> broken = new ArrayList<>();
    boolean unrecorded = false;
    for (Rule rule : rules.all()) {
      NormCounts.Counts counts = requireNonNull(byNorm.get(rule.id()));
      long found = recorded.getOrDefault(rule.id(), 0L);
      table.add(counted(rule, counts, found));
      unrecorded |= counts.broken() > found;
      if (found > 0) {
        List<BrokenConversation> shown = examples.getOrDefault(rule.id(), List.of());
        broken.add(
            new Broken(
                rule.id(),
                rule.description(),
                Snippet.head(rule.definition(), 600),
                !rule.isObligation()
                    ? Numbers.count(found, "violation")
                    : Numbers.count(found) + (found == 1 ? " breach" : " breaches"),
                found,
                counts.applied(),
                shown,
                found > shown.size(),
                broken.isEmpty()));
      }
    }
    return Page.fill(
        ConversationReport.class,
        "conversations",
        Map.of(
            "table",
            table,
            "broken",
            broken,
            "anyUnrecorded",
            unrecorded,
            "discarding",
            discarding));
  }

  private static Counted counted(Rule rule, NormCounts.Counts counts, long found) {
    boolean obligation = rule.isObligation();
    return new Counted(
        rule.id(),
        Numbers.count(counts.applied()),
        Numbers.count(obligation ? counts.fulfilled() : counts.applied() - counts.violated()),
        obligation ? Numbers.count(counts.released()) : "",
        obligation ? Numbers.count(counts.pending()) : "",
        obligation ? "" : Numbers.count(found),
        obligation ? Numbers.count(found) : "",
        Numbers.count(Math.max(0, counts.broken() - found)));
  }
}
