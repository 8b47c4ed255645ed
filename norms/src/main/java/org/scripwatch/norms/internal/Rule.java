package org.scripwatch.norms.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.text.Span;

/** One norm as the checker applies it, to a post or to a message in its conversation. Immutable. */
public final class Rule {
  private static final List<String> VERBS = List.of("forbid", "require", "expect");
  private static final List<String> KEYS =
      List.of("id", "description", "when", "forbid", "require", "unless", "expect", "until");

  /**
   * What a norm says of a message, with the evidence.
   *
   * @param receiver for whom it was judged; empty if the norm does not mention the receiver
   * @param span where the message's text shows a violation; empty, at 0, if it does not
   * @param witnesses the indices of the other messages that show it, in their order
   */
  public record Judgement(
      Rule rule, String receiver, Ruling.Status status, Span span, List<Integer> witnesses) {}

  private final Yaml.Mapping keys;
  private final String id;
  private final String description;
  private final String verb;
  private final @Nullable Condition when;
  private final @Nullable Condition condition;
  private final @Nullable Condition unless;
  private final @Nullable MessagePattern expect;
  private final @Nullable MessagePattern until;
  private final Reach reach;
  private final List<Search> searches = new ArrayList<>();

  /** Reads an item of the list of norms. */
  public Rule(Yaml node, Conditions conditions) {
    keys = node.mapping(KEYS);
    id = keys.get("id").text();
    if (id.isBlank()) {
      throw keys.get("id").error("the id is empty; give the norm a name such as no-links");
    }
    description = keys.find("description").map(Yaml::text).orElse("");
    verb = readVerb();
    when = keys.find("when").map(conditions::read).orElse(null);
    expect = verb.equals("expect") ? conditions.pattern(keys, verb, "within") : null;
    condition = expect == null ? conditions.read(keys.get(verb)) : null;
    unless = keys.find("unless").map(conditions::read).orElse(null);
    until = keys.find("until").isPresent() ? conditions.pattern(keys, "until") : null;
    reach =
        new Reach(
            Reach.actsOf(when).and(verb.equals("forbid") ? Reach.actsOf(condition) : Acts.ANY),
            Stream.of(when, condition, unless).filter(Objects::nonNull).toList(),
            Stream.of(expect, until).filter(Objects::nonNull).toList());
    Search.collect(when, Search.Effect.ACCUSES, searches);
    Search.collect(
        condition, verb.equals("forbid") ? Search.Effect.ACCUSES : Search.Effect.EXCUSES, searches);
    Search.collect(unless, Search.Effect.EXCUSES, searches);
    Stream.of(expect, until)
        .filter(Objects::nonNull)
        .forEach(answer -> searches.add(new Search(answer, Search.Effect.ANSWERS, 1)));
    if (expect == null && until != null) {
      throw keys.get("until").error("until ends an obligation, so '" + id + "' needs expect");
    } else if (expect != null && reach.acts().equals(Acts.ANY)) {
      throw keys.find("when")
          .orElse(node)
          .error(
              "'%s' must say which acts open its obligation, as in when: {message: {act: cfp}}"
                  .formatted(id));
    }
  }

  private String readVerb() {
    List<String> given = VERBS.stream().filter(keys.entries()::containsKey).toList();
    if (given.size() != 1) {
      throw keys.error(
          "a norm takes one of forbid, require and expect, but '%s' has %s"
              .formatted(
                  id,
                  given.isEmpty()
                      ? "none"
                      : String.join(" and ", given) + "; make a norm of each"));
    }
    return given.get(0);
  }

  /** The name that violations and breaches cite. */
  public String id() {
    return id;
  }

  /** The norm in its author's words, or an empty string. */
  public String description() {
    return description;
  }

  /** Where it stands in its file. */
  public String place() {
    return keys.place();
  }

  /** Whether it has {@code expect}. */
  public boolean isObligation() {
    return expect != null;
  }

  /** Which messages it can concern, going by their acts alone. */
  public Reach reach() {
    return reach;
  }

  /** The places at which it looks for other messages. */
  public List<Search> searches() {
    return Collections.unmodifiableList(searches);
  }

  /** Whether it takes other messages to tell if it applies to one. */
  public boolean appliesByEarlierMessages() {
    List<Search> found = new ArrayList<>();
    Search.collect(when, Search.Effect.ACCUSES, found);
    Search.collect(unless, Search.Effect.EXCUSES, found);
    return !found.isEmpty();
  }

  /** Whether a message from anybody but the debtor could end its obligation. */
  public boolean mayBeEndedByOthers() {
    return requireNonNull(expect).from().isEmpty()
        || (until != null && !until.from().equals(expect.from()));
  }

  /** How long an obligation may wait for its answer; empty for ever. */
  public OptionalLong withinMillis() {
    return expect == null ? OptionalLong.empty() : expect.withinMillis();
  }

  /**
   * When an obligation that starts at this time falls due. Without {@code within}, only the end of
   * time is later.
   */
  public long deadline(long start) {
    return Math.min(
        Long.MAX_VALUE - 1,
        withinMillis().isPresent()
            ? LongMath.saturatedAdd(start, withinMillis().getAsLong())
            : Long.MAX_VALUE);
  }

  /** Who alone can fulfil an obligation, if the norm says. */
  public Optional<String> debtor(String sender, String receiver) {
    return requireNonNull(expect)
        .from()
        .map(party -> party == MessagePattern.Party.SENDER ? sender : receiver);
  }

  /** The acts that can fulfil an obligation, in alphabetical order; none if any act can. */
  public List<String> expectedActs() {
    Set<String> names = requireNonNull(expect).acts().names();
    return names == null ? List.of() : names.stream().sorted().toList();
  }

  /** For whom it is judged: each of a message's receivers, or once under an empty name. */
  public List<String> judgedFor(List<String> receivers) {
    return reach.mentionsReceiver() ? receivers : List.of("");
  }

  /** Where a post breaks it. Only for a norm that does not {@link Reach#needsConversation}. */
  public Optional<Span> violationIn(Text text) {
    return occasion(text)
        .flatMap(occasion -> fault(text, occasion))
        .filter(span -> !isExempt(text));
  }

  /** The term or the domain behind a post's violation of it, if that is its evidence. */
  public Optional<String> termIn(Text text) {
    return Optional.ofNullable(verb.equals("forbid") ? condition : when)
        .flatMap(cited -> cited.term(text));
  }

  /** What a {@code forbid} or {@code require} says of a message; empty if it does not apply. */
  public Optional<Judgement> judge(Transcript transcript, int index) {
    Text text = new Text(transcript.get(index).text());
    Optional<Judgement> kept = Optional.empty();
    for (String receiver : judgedFor(transcript.get(index).receivers())) {
      Optional<Span> occasion =
          occasion(text.of(new Judged(transcript, index, receiver)))
              .filter(span -> !isExempt(text));
      Optional<Span> fault = occasion.flatMap(span -> fault(text, span));
      if (fault.isPresent()) {
        return Optional.of(
            judgement(
                text,
                Ruling.Status.VIOLATED,
                fault.get(),
                requireNonNull(condition).witnesses(text)));
      } else if (occasion.isPresent()) {
        kept = Optional.of(new Judgement(this, "", Ruling.Status.KEPT, new Span(0, 0), List.of()));
      }
    }
    return kept;
  }

  /**
   * How the obligation stands that a message opened for a receiver; empty if it opened none.
   *
   * @param now the time up to which the transcript is complete
   */
  public Optional<Judgement> judge(
      Transcript transcript, int index, String receiver, long deadline, long now) {
    Judged judged = new Judged(transcript, index, receiver);
    Text text = new Text(judged.message().text()).of(judged);
    if (occasion(text).isEmpty() || isExempt(text)) {
      return Optional.empty();
    }
    int none = Integer.MAX_VALUE;
    int answer = transcript.later(requireNonNull(expect), judged, deadline).orElse(none);
    int release = until == null ? none : transcript.later(until, judged, deadline).orElse(none);
    int first = Math.min(answer, release);
    Ruling.Status status;
    if (first == none) {
      status = now > deadline ? Ruling.Status.BREACHED : Ruling.Status.PENDING;
    } else {
      status = first == answer ? Ruling.Status.FULFILLED : Ruling.Status.RELEASED;
    }
    return Optional.of(
        judgement(text, status, Span.NOWHERE, first == none ? List.of() : List.of(first)));
  }

  private Judgement judgement(Text text, Ruling.Status status, Span span, List<Integer> shownBy) {
    SortedSet<Integer> witnesses = new TreeSet<>(shownBy);
    witnesses.addAll(when == null ? List.of() : when.witnesses(text));
    return new Judgement(
        this,
        text.judged().receiver(),
        status,
        span.equals(Span.NOWHERE) ? new Span(0, 0) : span,
        List.copyOf(witnesses));
  }

  private Optional<Span> occasion(Text text) {
    if (when != null) {
      return when.find(text);
    }
    return Optional.of(reach.readsText() ? new Span(0, text.original().length()) : Span.NOWHERE);
  }

  /** What is missing has no span, so a broken requirement points at what called for it. */
  private Optional<Span> fault(Text text, Span occasion) {
    Optional<Span> found = requireNonNull(condition).find(text);
    return verb.equals("forbid")
        ? found
        : found.isEmpty() ? Optional.of(occasion) : Optional.empty();
  }

  private boolean isExempt(Text text) {
    return unless != null && unless.find(text).isPresent();
  }

  /** This norm as one line of JSON, which is also a valid item of a norms file. */
  public String definition() {
    return "{\"id\": %s, \"description\": %s%s%s%s%s}"
        .formatted(
            Json.string(id),
            Json.string(description),
            clause("when", when),
            expect == null ? clause(verb, condition) : ", \"expect\": " + expect.definition(),
            until == null ? "" : ", \"until\": " + until.definition(),
            clause("unless", unless));
  }

  private static String clause(String key, @Nullable Condition value) {
    return value == null ? "" : ", \"" + key + "\": " + value.definition();
  }
}
