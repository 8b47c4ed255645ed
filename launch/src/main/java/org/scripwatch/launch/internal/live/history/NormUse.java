package org.scripwatch.launch.internal.live.history;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.bank.internal.storage.history.Tally;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;

/**
 * How often a norm has applied, and what suggests that it is blind.
 *
 * @param applied a count, or its upper bound where it takes earlier messages to tell
 * @param doubts sentences
 * @param isBlind whether it reads a field that its messages lack or that it cannot compare
 */
public record NormUse(String applied, List<String> doubts, boolean isBlind) {
  /** For a norm of which nothing is known. */
  public static final NormUse UNKNOWN = new NormUse("", List.of(), false);

  private static final int MOST_NAMES = 12;

  static NormUse of(Rule rule, Queries queries) {
    long concerned = queries.sum(Tally.CONCERNED, rule.id());
    long applied = queries.sum(Tally.APPLIED, rule.id());
    if (rule instanceof Expectation obligation && obligation.repairs().isPresent()) {
      concerned =
          queries
              .counts(
                  Tally.FOUND, obligation.repairs().get().id(), PastFinding.Kind.values().length)
              .getOrDefault(Words.of(PastFinding.Kind.BREACHED), 0L);
      return new NormUse(
          (concerned > 0 && rule.hasUnless() ? "≤ " : "") + Numbers.count(concerned),
          blindSpots(rule, queries),
          !blindSpots(rule, queries).isEmpty());
    }
    List<String> doubts = new ArrayList<>(blindSpots(rule, queries));
    boolean isBlind = !doubts.isEmpty();
    Set<String> acts = queries.counts(Tally.ALL, "", MOST_NAMES).keySet();
    if (concerned == 0 && !acts.isEmpty()) {
      doubts.add(
          0,
          "It has never applied, since no message has had an act that it is about."
              + those("The commonest acts are", acts));
    } else if (concerned > 0 && applied == 0 && !rule.appliesByEarlierMessages()) {
      doubts.add(
          0,
          "It has never applied: its conditions held for none of the "
              + Numbers.count(concerned)
              + " that it could concern.");
    }
    return new NormUse(
        rule.appliesByEarlierMessages() && concerned > 0
            ? "≤ " + Numbers.count(concerned)
            : Numbers.count(applied),
        doubts,
        isBlind);
  }

  private static List<String> blindSpots(Rule rule, Queries queries) {
    List<String> spots = new ArrayList<>();
    Map<String, Long> had = queries.counts(Tally.HAD_FIELD, rule.id(), Integer.MAX_VALUE);
    List<String> missing =
        rule.reach().fields().stream()
            .filter(field -> rule.reach().needs(field) && !had.containsKey(field))
            .toList();
    if (!had.isEmpty() && !missing.isEmpty()) {
      Set<String> present = new TreeSet<>();
      queries
          .counts(Tally.CONCERNED, rule.id(), 1)
          .keySet()
          .forEach(
              act ->
                  queries
                      .posts(Filter.NONE.withAct(act), Queries.NEWEST, 1)
                      .items()
                      .forEach(
                          last ->
                              present.addAll(
                                  Maps.filterValues(last.fields(), value -> !value.isEmpty())
                                      .keySet())));
      spots.add(
          "It reads the field "
              + String.join(" and the field ", missing)
              + ", which no message that it could see has had."
              + those("The last one had", present));
    }
    long misfits = queries.sum(Tally.MISFIT, rule.id());
    if (misfits > 0) {
      spots.add(
          "Its where could not be worked out for "
              + Numbers.count(misfits, "message")
              + ", as when a number is written as a text.");
    }
    return spots;
  }

  private static String those(String lead, Set<String> names) {
    String listed =
        names.stream()
            .filter(name -> !name.isEmpty())
            .limit(MOST_NAMES)
            .map(name -> Snippet.head(name, 60))
            .collect(joining(", "));
    return listed.isEmpty()
        ? ""
        : " " + lead + " " + listed + (names.size() > MOST_NAMES ? " and others." : ".");
  }
}
