package org.scripwatch.norms.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.pattern.CaseTable;
import org.scripwatch.norms.internal.text.Span;
import org.scripwatch.norms.internal.text.Unicode;

/** The rules behind a {@code Norms}, for the bank, its monitors and the command line. Immutable. */
public final class RuleSet {
  private static final int MOST_CACHED = 1000;

  private static Function<Object, RuleSet> access =
      norms -> {
        throw new IllegalArgumentException("these are no norms");
      };

  private final Map<String, Rule> byId = new LinkedHashMap<>();
  private final List<Rule> all;
  private final Set<String> fields;
  private final Matching matching;
  private final boolean readsText;
  private final Map<String, Concern> concerns = new ConcurrentHashMap<>();

  /** Reads the list of norms. */
  public RuleSet(Yaml list, Conditions conditions) {
    matching = conditions.matching();
    for (Yaml node : list.list()) {
      Rule rule = new Rule(node, conditions);
      if (byId.put(rule.id(), rule) != null) {
        throw node.error("the id '" + rule.id() + "' is repeated; give each norm its own");
      }
    }
    all = List.copyOf(byId.values());
    readsText = all.stream().anyMatch(rule -> rule.reach().readsText());
    fields =
        all.stream()
            .flatMap(rule -> rule.reach().fields().stream())
            .collect(Collectors.toUnmodifiableSet());
  }

  /** The rules of a {@code Norms}. A method there would add them to the supported API. */
  public static RuleSet of(Object norms) {
    return access.apply(norms);
  }

  /**
   * Called by {@code Norms} when it is loaded, which is before there is any to pass to {@link #of}.
   */
  public static void grantAccess(Function<Object, RuleSet> rulesOfNorms) {
    access = rulesOfNorms;
  }

  /** The rules, in the order of their file. */
  public List<Rule> all() {
    return all;
  }

  /** The rule with this id. */
  public Optional<Rule> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** How the rules read a text. */
  public Matching matching() {
    return matching;
  }

  /** Where release 0.1.0 may have seen a post break a norm, on the JDKs after Java 17. */
  public Stream<Span> violationsOnLaterJdks(String id, String post) {
    return find(id).filter(rule -> matching.version() == 1).stream()
        .flatMap(
            rule ->
                IntStream.rangeClosed(Unicode.OF_JAVA_17 + 1, Unicode.RELEASE)
                    .mapToObj(release -> new Text(post).under(new CaseTable(1, release)))
                    .flatMap(text -> rule.violationIn(text).stream()));
  }

  /** The first rule that is about messages, if any is. */
  public Optional<Rule> firstAboutMessages() {
    return all.stream().filter(rule -> rule.reach().needsConversation()).findFirst();
  }

  /** The {@code forbid} and {@code require} rules that a message with this act could break. */
  public List<Rule> checking(String act) {
    return concerning(act).checking();
  }

  /**
   * What the norms have to do with a message, going by its act.
   *
   * @param act in its one spelling
   * @param looksBackMillis for how long it can matter to later messages; negative if it cannot
   * @param mayAnswer whether it could fulfil or release an obligation
   */
  public record Concern(
      String act,
      List<Rule> checking,
      List<Rule> opening,
      long looksBackMillis,
      boolean mayAnswer) {}

  /** What they have to do with an act. */
  public Concern concerning(String act) {
    Concern known = concerns.get(act);
    if (known == null) {
      List<Rule> applying = all.stream().filter(rule -> rule.reach().mayApplyTo(act)).toList();
      known =
          new Concern(
              Acts.canonical(act),
              applying.stream().filter(rule -> !rule.isObligation()).toList(),
              applying.stream().filter(Rule::isObligation).toList(),
              all.stream().mapToLong(rule -> rule.reach().looksBackMillis(act)).max().orElse(-1),
              all.stream().anyMatch(rule -> rule.reach().mayBeAnsweredBy(act)));
      if (concerns.size() < MOST_CACHED) {
        concerns.put(act, known);
      }
    }
    return known;
  }

  /** The obligations that a message with this act could open. */
  public List<Rule> openedBy(String act) {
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
   * What every rule says of every message, in the order of the messages and then of the rules.
   *
   * @param now the time up to which the transcript is complete
   */
  public List<Ruling> check(Transcript transcript, long now) {
    List<Ruling> rulings = new ArrayList<>();
    for (int index = 0; index < transcript.size(); index++) {
      for (Rule rule : all) {
        for (Rule.Judgement found : judge(rule, transcript, index, now)) {
          Optional<String> receiver = Optional.of(found.receiver()).filter(name -> !name.isEmpty());
          rulings.add(new Ruling(index, rule.id(), receiver, found.status(), found.witnesses()));
        }
      }
    }
    return rulings;
  }

  /**
   * What one rule says of one message: nothing if it does not apply, and for an obligation once for
   * each receiver.
   */
  public static List<Rule.Judgement> judge(Rule rule, Transcript transcript, int index, long now) {
    List<Rule.Judgement> found = new ArrayList<>();
    if (!rule.isObligation()) {
      rule.judge(transcript, index).ifPresent(found::add);
    } else if (rule.reach().acts().includes(transcript.act(index))) {
      long deadline = rule.deadline(transcript.time(index));
      for (String receiver : rule.judgedFor(transcript.get(index).receivers())) {
        rule.judge(transcript, index, receiver, deadline, now).ifPresent(found::add);
      }
    }
    return found;
  }
}
