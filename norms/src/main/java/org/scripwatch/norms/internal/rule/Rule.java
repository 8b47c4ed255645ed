package org.scripwatch.norms.internal.rule;

import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.text.Span;

/** One norm as the checker applies it, to a post or to a message in its transcript. Immutable. */
public abstract sealed class Rule permits Constraint, Expectation {
  /**
   * What a norm says of a message, with the evidence.
   *
   * @param receiver for whom it was judged; empty if the norm does not mention the receiver
   * @param span where the message's text shows a violation; empty, at 0, if it does not
   * @param witnesses the indices of the other messages that show it, in their order
   * @param time the message's own, or an obligation's deadline
   */
  public record Judgement(
      Rule rule,
      String receiver,
      Ruling.Status status,
      Span span,
      List<Integer> witnesses,
      long time) {
    /** Whether it is a violation or a breach. */
    public boolean isBroken() {
      return Rule.isBroken(status);
    }
  }

  /** Whether a status is a violation or a breach. */
  public static boolean isBroken(Ruling.Status status) {
    return status == Ruling.Status.VIOLATED || status == Ruling.Status.BREACHED;
  }

  final Heading heading;
  private final Reach reach;

  Rule(Heading heading, Reach reach) {
    this.heading = heading;
    this.reach = reach;
  }

  /** The name that violations and breaches cite. */
  public String id() {
    return heading.id();
  }

  /** The norm in its author's words, or an empty string. */
  public String description() {
    return heading.description();
  }

  /** Where it stands in its file. */
  public String place() {
    return heading.keys().place();
  }

  /** The conversations that it must pass, or must be broken by. */
  public List<NormExample> examples() {
    return NormExample.in(heading.keys());
  }

  /** Whether it comes with Scripwatch. */
  boolean isShipped() {
    return NormsFile.SHIPPED.stream().anyMatch(name -> place().startsWith(name + ", line "));
  }

  /** Whether it has {@code expect}. */
  public boolean isObligation() {
    return this instanceof Expectation;
  }

  /** What it can read. */
  public Reach reach() {
    return reach;
  }

  /** The places at which it looks for other messages. */
  public List<Search> searches() {
    return reach.searches();
  }

  /** Whether the norm is about messages, and so says nothing of a plain post. */
  public boolean needsConversation() {
    return reach.readsMessages();
  }

  /** Whether it goes by the messages' times, and not just by their order. */
  public boolean needsTimes() {
    return reach.fields().contains(FieldTypes.TIME_FIELD)
        || (this instanceof Expectation obligation && obligation.hasDue())
        || searches().stream().anyMatch(search -> search.reachMillis() < Long.MAX_VALUE)
        || reach.offenceSearches().stream()
            .anyMatch(search -> search.reachMillis() < Long.MAX_VALUE);
  }

  /** Whether it takes other messages to tell if it applies to one. */
  public boolean appliesByEarlierMessages() {
    Reach own = new Reach(Acts.ANY, false, reads -> heading.declareAround(reads, () -> {}));
    return !own.searches().isEmpty() || !own.offenceSearches().isEmpty();
  }

  /** Whether it has an {@code unless}. */
  public boolean hasUnless() {
    return heading.unless().isPresent();
  }

  /** For whom it is judged: each of a message's receivers, or once under an empty name. */
  public List<String> judgedFor(List<String> receivers) {
    return reach.mentionsReceiver() ? receivers : List.of("");
  }

  /** Who is to blame if it is broken, if the norm says. */
  public abstract Optional<String> culprit(String sender, String receiver);

  /**
   * What it says of one message: nothing if it does not apply, and for an obligation once for each
   * receiver.
   *
   * @param now the time up to which the transcript is complete
   */
  public abstract List<Judgement> judge(Transcript transcript, int index, long now);

  /** This norm as one line of JSON, which is also a valid item of a norms file. */
  public abstract String definition();

  /** Where its {@code when} holds. */
  Optional<Span> occasion(Text text) {
    return heading.when().isPresent()
        ? heading.when().get().find(text)
        : Optional.of(reach.readsText() ? new Span(0, text.original().length()) : Span.NOWHERE);
  }

  Judgement judgement(
      Text text, Ruling.Status status, Span span, List<Integer> shownBy, long time) {
    SortedSet<Integer> witnesses = new TreeSet<>(shownBy);
    heading.when().ifPresent(when -> witnesses.addAll(when.witnesses(text)));
    return new Judgement(
        this,
        text.judged().receiver(),
        status,
        span.equals(Span.NOWHERE) ? new Span(0, 0) : span,
        List.copyOf(witnesses),
        time);
  }
}
