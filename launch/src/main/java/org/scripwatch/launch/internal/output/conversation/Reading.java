package org.scripwatch.launch.internal.output.conversation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import org.scripwatch.bank.internal.replica.overview.Envelope;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;

/**
 * How one page shows posts and findings.
 *
 * @param norms those by which a post was judged
 * @param noun what it calls a post before its number, such as "Row"
 */
public record Reading(LongFunction<RuleSet> norms, Addresses addresses, Times times, String noun) {
  private static final int MOST_RECEIVERS = 10;
  private static final int MOST_FIELDS = 24;
  private static final int FIELD_LENGTH = 200;
  private static final int MOST_WITNESSES = 10;

  /**
   * A post for the shared {@code post} template.
   *
   * @param whole the address of all of it, if something is left out
   */
  public record Shown(
      long number,
      Link name,
      String act,
      Link from,
      List<Link> to,
      String moreReceivers,
      String outcome,
      String monitor,
      String when,
      boolean erased,
      List<Snippet> quote,
      List<Envelope.Field> fields,
      String whole) {}

  /**
   * A finding for the shared {@code finding} template.
   *
   * @param normWords what its norm says
   * @param shownBy names its witnesses, if it has any
   * @param late says which answer came too late, if one is known
   */
  public record Found(
      String outcome,
      String sentence,
      Link norm,
      String normWords,
      List<Link> witnesses,
      String shownBy,
      String late,
      String monitor) {}

  /** The norm of a finding. */
  public Rule ruleOf(PastFinding finding) {
    return norms.apply(finding.post()).find(finding.norm()).orElseThrow();
  }

  /** A post with the fields that its norms extract. */
  PastPost read(PastPost post) {
    return post.readBy(norms.apply(post.post()));
  }

  /** A post cut down, with the fields that its violation's norm reads first. */
  public Shown briefly(PastPost written) {
    PastPost post = read(written);
    List<Envelope.Field> fields =
        Envelope.Field.of(post, offendingIn(post), MOST_FIELDS, FIELD_LENGTH);
    Snippet quote = Snippet.of(post.text(), post.violation());
    boolean isCut =
        !post.text().equals(quote.before() + quote.evidence() + quote.after())
            || post.to().size() > MOST_RECEIVERS
            || fields.size() == MOST_FIELDS
            || fields.stream()
                .anyMatch(field -> !field.value().equals(post.fields().get(field.name())));
    return show(post, MOST_RECEIVERS, quote, fields, isCut ? addresses.post(post.post()) : "");
  }

  /** All of a post. */
  public Shown whole(PastPost written) {
    PastPost post = read(written);
    return show(
        post,
        Integer.MAX_VALUE,
        Snippet.whole(post.text(), post.violation()),
        Envelope.Field.of(post, offendingIn(post), Integer.MAX_VALUE, Integer.MAX_VALUE),
        "");
  }

  /** A finding on a post, whose witnesses lead to their own pages. */
  public Found found(PastFinding finding, PastPost post) {
    return found(finding, post, addresses::post, "");
  }

  Found found(PastFinding finding, PastPost post, LongFunction<String> addressOf, String late) {
    Rule rule = ruleOf(finding);
    List<Long> all = finding.witnesses();
    List<Long> last = all.subList(Math.max(0, all.size() - MOST_WITNESSES), all.size());
    return new Found(
        Words.of(finding.outcome()),
        Explanation.of(finding, read(post), rule, times),
        addresses.norm(rule.id()),
        Snippet.head(NormWords.briefly(rule), 400),
        last.stream()
            .map(number -> new Link(noun + " " + number, addressOf.apply(number)))
            .toList(),
        all.isEmpty()
            ? ""
            : all.size() == 1
                ? "Its witness is"
                : all.size() == last.size()
                    ? "Its witnesses are"
                    : "The last of its " + Numbers.count(all.size()) + " witnesses are",
        late,
        Snippet.head(finding.monitor(), FIELD_LENGTH));
  }

  private Set<String> offendingIn(PastPost post) {
    return Optional.ofNullable(post.violation())
        .flatMap(found -> norms.apply(post.post()).find(found.norm()))
        .<Set<String>>map(rule -> rule.reach().fields())
        .orElse(Set.of());
  }

  private Shown show(
      PastPost post, int mostReceivers, Snippet quote, List<Envelope.Field> fields, String whole) {
    return new Shown(
        post.post(),
        new Link(noun + " " + post.post(), addresses.post(post.post())),
        Snippet.head(post.act(), FIELD_LENGTH),
        addresses.agent(post.from()),
        post.to().stream().limit(mostReceivers).map(addresses::agent).toList(),
        post.to().size() > mostReceivers ? Numbers.count(post.to().size() - mostReceivers) : "",
        Words.of(post.outcome()),
        Snippet.head(post.monitor(), FIELD_LENGTH),
        times.exactly(post.time()),
        post.erased(),
        post.text().isEmpty() ? List.of() : List.of(quote),
        fields,
        whole);
  }
}
