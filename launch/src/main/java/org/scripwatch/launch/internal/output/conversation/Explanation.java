package org.scripwatch.launch.internal.output.conversation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import java.util.List;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.launch.internal.output.page.Durations;
import org.scripwatch.norms.internal.Rule;
import org.scripwatch.scrip.Outcome;

/** A finding in a plain sentence. */
public final class Explanation {
  private static final int LONGEST = 120;

  private Explanation() {}

  /** Who did what, with the values that the norm read or the deadline that was missed. */
  public static String of(PastFinding finding, PastPost post, Rule rule, Times times) {
    return switch (finding.outcome()) {
      case VIOLATED -> violation(finding, post, rule);
      case BREACHED -> breach(finding, post, rule, times);
      case UNDECIDED ->
          "It is undecided whether "
              + (rule.isObligation()
                  ? name(rule.debtor(post.from(), finding.receiver()).orElse("anybody"))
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
        + (post.outcome() == Outcome.FLAGGED
            ? ". It was flagged, and went through."
            : ". It was discarded.");
  }

  private static String breach(PastFinding finding, PastPost post, Rule rule, Times times) {
    List<String> creditors =
        finding.parties(post).stream().filter(party -> !party.equals(finding.by())).toList();
    String deadline = times.exactly(finding.time());
    return (finding.by().isEmpty() ? "Somebody" : name(finding.by()))
        + " owed "
        + (rule.expectedActs().isEmpty() ? "an answer" : NormWords.list(rule.expectedActs(), "or"))
        + (finding.by().isEmpty() || creditors.isEmpty()
            ? ""
            : " to " + NormWords.list(creditors, "and"))
        + (rule.withinMillis().isEmpty()
            ? " after this " + name(post.act()) + ", and none had come when the log ended."
            : " within "
                + Durations.words(rule.withinMillis().getAsLong())
                + " of this "
                + name(post.act())
                + ", and none came "
                + (deadline.isEmpty() ? "in time." : "by the deadline, " + deadline + "."));
  }

  private static String name(String text) {
    return Snippet.head(text, LONGEST);
  }
}
