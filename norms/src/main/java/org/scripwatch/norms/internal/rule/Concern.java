package org.scripwatch.norms.internal.rule;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Search;

/**
 * What the norms have to do with a message, going by its act.
 *
 * @param act in its one spelling
 * @param checking the norms that it could violate, those that discard first
 * @param opening the obligations that it could open itself, without the repairs that may follow
 *     them
 * @param finding the searches of any norm that could find it
 * @param looksBackMillis for how long it can matter to later messages; negative if it cannot
 * @param mayAnswer whether it could end an obligation
 * @param looksWide whether its own check, or that of an obligation of its, sees every conversation
 * @param mayOffend whether a finding on it could count for a {@code broke}
 */
public record Concern(
    String act,
    List<Constraint> checking,
    List<Expectation> opening,
    List<Search> finding,
    long looksBackMillis,
    boolean mayAnswer,
    boolean looksWide,
    boolean mayOffend) {
  static Concern of(String act, RuleSet rules) {
    String canonical = Acts.canonical(act);
    List<Rule> all = rules.all();
    List<Rule> applying = all.stream().filter(rule -> rule.reach().mayApplyTo(act)).toList();
    return new Concern(
        canonical,
        applying.stream()
            .filter(Constraint.class::isInstance)
            .map(Constraint.class::cast)
            .sorted(Comparator.comparing(Constraint::flags))
            .toList(),
        applying.stream()
            .filter(Expectation.class::isInstance)
            .map(Expectation.class::cast)
            .filter(rule -> rule.repairs().isEmpty())
            .toList(),
        all.stream()
            .flatMap(rule -> rule.searches().stream())
            .filter(search -> search.takes(canonical))
            .toList(),
        all.stream().mapToLong(rule -> rule.reach().looksBackMillis(act)).max().orElse(-1),
        all.stream().anyMatch(rule -> rule.reach().mayBeAnsweredBy(act)),
        applying.stream().anyMatch(rule -> rule.reach().isWide()),
        applying.stream().anyMatch(rules::isSanctioned));
  }

  /** Whether any of the searches that could find it is of a kind. */
  public boolean isFoundBy(Predicate<Search> kind) {
    for (Search search : finding) {
      if (kind.test(search)) {
        return true;
      }
    }
    return false;
  }
}
