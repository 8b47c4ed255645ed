package org.scripwatch.launch.internal.output.conversation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import java.util.List;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.launch.internal.output.page.Durations;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.scrip.Outcome;

/** A finding in a plain sentence. */
public final class Explanation {
  private static final int LONGEST = 120;

  private Explanation() {}

  /** Who did what, with the values that the norm read or the deadline that was missed. */
  public static String of(PastFinding finding, PastPost post, Rule rule, Times times) {
    return switch (finding.outcome()) {
      case VIOLATED -> violation(finding, post, rule);
      case BREACHED -> breach(finding, post, (Expectation) rule, times);
      case UNDECIDED ->
          "It is undecided whether "
              + (rule.isObligation()
                  ? name(rule.culprit(post.from(), finding.receiver()).orElse("anybody"))
                      + " answered this "
                      + name(post.act())
                      + " in time, since the record has a gap or ends before the deadline"
                  : "this "
                      + name(post.act())
                      + " broke "
                      + name(rule.id())
                      + ", since that rests on something that is not on record")
              + ". Nobody is accused.";
    };
  }

  private static String violation(PastFinding finding, PastPost post, Rule rule) {
    List<String> values =
        rule.reach().fields().stream()
            .filter(post.fields()::containsKey)
            .map(
                field ->
                    name(field)
                        + " is "
                        + requireNonNullElse(
                            Strings.emptyToNull(name(requireNonNull(post.fields().get(field)))),
                            "empty"))
            .toList();
    String excerpt = post.violation() == null ? "" : post.violation().excerpt();
    return name(finding.by())
        + " broke "
        + name(rule.id())
        + " with this "
        + (post.isMessage() ? name(post.act()) : "post")
        + (finding.receiver().isEmpty() ? "" : " to " + name(finding.receiver()))
        + (values.isEmpty() ? "" : ", in which " + NormWords.list(values, "and"))
        + (excerpt.isEmpty() ? "" : ", at “" + name(excerpt) + "”")
        + history(finding, rule)
        + (post.outcome() == Outcome.FLAGGED
            ? ". It was flagged, and went through."
            : ". It was discarded.");
  }

  /** What the witnesses of the keys with a memory stand for, if the norm has just one such key. */
  private static String history(PastFinding finding, Rule rule) {
    List<Search> searches =
        rule.searches().stream().filter(search -> search.kind() != Search.Kind.SINCE).toList();
    List<OffenceSearch> offences = rule.reach().offenceSearches();
    if (searches.size() + offences.size() != 1 || finding.witnesses().isEmpty()) {
      return "";
    } else if (searches.isEmpty()) {
      OffenceSearch search = offences.get(0);
      return ", after "
          + name(search.who().of(finding.by(), finding.receiver()))
          + " had broken "
          + NormWords.list(search.norms(), "or")
          + (search.atLeast() == 1 ? "" : " " + Numbers.count(search.atLeast(), "time"))
          + (search.reachMillis() == Long.MAX_VALUE
              ? ""
              : " within " + Durations.words(search.reachMillis()));
    }
    Search search = searches.get(0);
    return switch (search.kind()) {
      case TOTAL -> ", added to the earlier messages that the norm counts";
      case PREVIOUS -> ", straight after its witness";
      default ->
          search.since().isPresent() && search.effect() == Search.Effect.EXCUSES
              ? ", after its witness had ended what allowed it"
              : "";
    };
  }

  private static String breach(PastFinding finding, PastPost post, Expectation rule, Times times) {
    String opening =
        rule.repairs()
            .map(first -> "missing the deadline of " + name(first.id()))
            .orElse("this " + name(post.act()));
    boolean isNamed =
        rule.hasDue() && (rule.withinMillis().isPresent() || !finding.time().equals(post.time()));
    List<String> creditors =
        finding.parties(post).stream().filter(party -> !party.equals(finding.by())).toList();
    String deadline = times.exactly(finding.time());
    return (finding.by().isEmpty() ? "Somebody" : name(finding.by()))
        + " owed "
        + (rule.expectedActs().isEmpty() ? "an answer" : NormWords.list(rule.expectedActs(), "or"))
        + (finding.by().isEmpty() || creditors.isEmpty()
            ? ""
            : " to " + NormWords.list(creditors, "and"))
        + (rule.withinMillis().isEmpty() || isNamed
            ? " after "
            : " within " + Durations.words(rule.withinMillis().getAsLong()) + " of ")
        + opening
        + ending(finding, rule, rule.withinMillis().isPresent() || isNamed, deadline);
  }

  private static String ending(
      PastFinding finding, Expectation rule, boolean hasDeadline, String deadline) {
    if (rule.hasBefore()
        && finding.witnesses().stream().anyMatch(witness -> witness > finding.post())) {
      return ", and a message that had to wait for that came first.";
    } else if (!hasDeadline) {
      return ", and none had come when the log ended.";
    }
    return ", and none came "
        + (deadline.isEmpty() ? "in time." : "by the deadline, " + deadline + ".");
  }

  private static String name(String text) {
    return Snippet.head(text, LONGEST);
  }
}
