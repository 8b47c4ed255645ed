package org.scripwatch.norms.internal.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Matching;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.message.Declarations;
import org.scripwatch.norms.internal.message.Extracts;
import org.scripwatch.norms.internal.message.Offence;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.pattern.CaseTable;
import org.scripwatch.norms.internal.text.Span;
import org.scripwatch.norms.internal.text.Unicode;

/** The rules behind a {@code Norms}, for the bank, its monitors and the command line. Immutable. */
public final class RuleSet {
  private static final int MOST_CACHED = 1000;

  private final Map<String, Rule> byId = new HashMap<>();
  private final List<Rule> all;
  private final Matching matching;
  private final Declarations declared;
  private final Extracts extracts;
  private final Set<String> fields;
  private final Set<String> sanctioned;
  private final boolean readsText;
  private final boolean isWide;
  private final boolean hasBefore;
  private final Map<String, Concern> concerns = new ConcurrentHashMap<>();

  RuleSet(List<Rule> all, Matching matching, Declarations declared, Extracts extracts) {
    this.all = all;
    this.matching = matching;
    this.declared = declared;
    this.extracts = extracts;
    all.forEach(rule -> byId.put(rule.id(), rule));
    readsText = all.stream().anyMatch(rule -> rule.reach().readsText());
    isWide = all.stream().anyMatch(rule -> rule.reach().isWide());
    hasBefore =
        all.stream()
            .anyMatch(rule -> rule instanceof Expectation obligation && obligation.hasBefore());
    fields =
        all.stream()
            .flatMap(rule -> rule.reach().fields().stream())
            .collect(Collectors.toUnmodifiableSet());
    sanctioned =
        all.stream()
            .flatMap(rule -> rule.reach().namedNorms().stream())
            .map(Yaml::text)
            .collect(Collectors.toUnmodifiableSet());
  }

  /** The rules, in the order of their file. */
  public List<Rule> all() {
    return all;
  }

  /** The rule with this id. */
  public Optional<Rule> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** The {@code forbid} or {@code require} with this id. */
  public Optional<Constraint> constraint(String id) {
    return find(id).filter(Constraint.class::isInstance).map(Constraint.class::cast);
  }

  /** The {@code expect} with this id. */
  public Optional<Expectation> expectation(String id) {
    return find(id).filter(Expectation.class::isInstance).map(Expectation.class::cast);
  }

  /** The obligations that a breach of one opens. */
  public List<Expectation> repairsOf(Expectation breached) {
    return all.stream()
        .filter(Expectation.class::isInstance)
        .map(Expectation.class::cast)
        .filter(rule -> rule.repairs().equals(Optional.of(breached)))
        .toList();
  }

  /** An obligation, and all that can follow from its breach. */
  public Stream<Expectation> withRepairs(Expectation first) {
    return Stream.concat(Stream.of(first), repairsOf(first).stream().flatMap(this::withRepairs));
  }

  /** Whether a {@code broke} names it. */
  public boolean isSanctioned(Rule rule) {
    return sanctioned.contains(rule.id());
  }

  /** How the rules read a text. */
  public Matching matching() {
    return matching;
  }

  /** The types that they declare. */
  public FieldTypes types() {
    return declared.types();
  }

  /**
   * The fields that they take from a text. The checker expects messages that have these already.
   */
  public Extracts extracts() {
    return extracts;
  }

  /** Where release 0.1.0 may have seen a post break a norm, on the JDKs after Java 17. */
  public Stream<Span> violationsOnLaterJdks(String id, String post) {
    return constraint(id).filter(rule -> matching.version() == 1).stream()
        .flatMap(
            rule ->
                IntStream.rangeClosed(Unicode.OF_JAVA_17 + 1, Unicode.RELEASE)
                    .mapToObj(release -> new Text(post).under(new CaseTable(1, release)))
                    .flatMap(text -> rule.violationIn(text).stream()));
  }

  /** The first rule that is about messages, if any is. */
  public Optional<Rule> firstAboutMessages() {
    return all.stream().filter(Rule::needsConversation).findFirst();
  }

  /** Whether any rule looks at the messages of every conversation. */
  public boolean isWide() {
    return isWide;
  }

  /** Whether any obligation can be breached before its deadline. */
  public boolean hasBefore() {
    return hasBefore;
  }

  /** Whether a log must be judged whole, and not a conversation at a time. */
  public boolean spansConversations() {
    return isWide || !sanctioned.isEmpty();
  }

  /** The {@code forbid} and {@code require} rules that a message with this act could break. */
  public List<Constraint> checking(String act) {
    return concerning(act).checking();
  }

  /** What they have to do with an act. */
  public Concern concerning(String act) {
    Concern known = concerns.get(act);
    if (known == null) {
      known = Concern.of(act, this);
      if (concerns.size() < MOST_CACHED) {
        concerns.put(act, known);
      }
    }
    return known;
  }

  /** The obligations that a message with this act could open. */
  public List<Expectation> openedBy(String act) {
    return concerning(act).opening();
  }

  /** The names of the only fields that any rule reads. */
  public Set<String> fields() {
    return fields;
  }

  /** Whether any rule reads a message's text. */
  public boolean readsText() {
    return readsText;
  }

  /**
   * Tells what every rule says of every message, in the order of the messages and then of the
   * rules.
   *
   * @param now the time up to which the transcript is complete
   */
  public void check(Transcript transcript, long now, Consumer<Ruling> rulings) {
    List<Rule.Judgement> found = new ArrayList<>();
    for (int index = 0; index < transcript.size(); index++) {
      found.clear();
      for (Rule rule : all) {
        if (rule.reach().acts().includes(transcript.act(index))) {
          found.addAll(rule.judge(transcript, index, now));
        }
      }
      for (Rule.Judgement one : found) {
        rulings.accept(
            new Ruling(
                index,
                one.rule().id(),
                Optional.of(one.receiver()).filter(name -> !name.isEmpty()),
                one.status(),
                one.witnesses()));
      }
      if (!sanctioned.isEmpty()) {
        noteOffences(transcript, index, found);
      }
    }
  }

  /** A bad message counts once, for the first norm that it breaks. */
  private void noteOffences(Transcript transcript, int index, List<Rule.Judgement> found) {
    Optional<Rule.Judgement> violation =
        found.stream()
            .filter(one -> one.status() == Ruling.Status.VIOLATED)
            .reduce(
                (one, next) ->
                    ((Constraint) one.rule()).flags() && !((Constraint) next.rule()).flags()
                        ? next
                        : one);
    Stream.concat(
            violation.stream(),
            found.stream().filter(one -> one.status() == Ruling.Status.BREACHED))
        .filter(one -> isSanctioned(one.rule()))
        .forEach(
            one ->
                transcript
                    .offences()
                    .add(
                        new Offence(
                            one.rule().id(),
                            one.rule()
                                .culprit(transcript.get(index).sender(), one.receiver())
                                .orElseThrow(),
                            one.time(),
                            one.rule().isObligation(),
                            index)));
  }

  /** All of them as one line of JSON, with what they include. */
  public String definition() {
    return "{%s%s%s%s, \"norms\": [%s]}"
        .formatted(
            matching.definition(),
            declared.roles().definition(),
            declared.types().definition(),
            extracts.definition(),
            all.stream().map(Rule::definition).collect(Collectors.joining(", ")));
  }
}
