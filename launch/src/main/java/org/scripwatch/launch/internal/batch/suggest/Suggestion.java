package org.scripwatch.launch.internal.batch.suggest;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.conversation.Message;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Extracts;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.norms.internal.source.Json;
import org.scripwatch.norms.internal.source.YamlText;

/** The norms that a log's traffic follows. */
public final class Suggestion {
  /** How the traffic keeps one norm, or one protocol. */
  public record Kept(String id, long applied, long broken) {}

  private final EventLog log;
  private final Inventory inventory = new Inventory();
  private final String extract;
  private final Trial trial;
  private final List<String> included = new ArrayList<>();
  private final Map<String, Candidate> chosen = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Finds them.
   *
   * @param support the least share of its cases in which a norm must hold
   * @param most how many norms there may be, with those that it includes
   */
  public Suggestion(EventLog log, double support, int most) {
    this.log = log;
    DelimitedTexts texts = new DelimitedTexts();
    for (Message message : log.messages()) {
      Message spelled = spelled(message);
      inventory.add(spelled);
      texts.add(spelled);
    }
    extract = texts.key(inventory, support);
    List<Candidate> ranked = mine(support);
    // A few more than there is room for, since the checker may reject some.
    Map<String, Candidate> tried = new LinkedHashMap<>();
    Ids ids = new Ids();
    ranked.stream()
        .limit(most + most / 2 + 5L)
        .forEach(candidate -> tried.put(ids.of(candidate.name()), candidate));
    List<String> protocols = inventory.protocols();
    trial = new Trial(log, rulesOf(file(protocols, tried, false)), protocols);

    boolean isCut = ranked.size() > tried.size();
    int room = most - include(protocols, support, most);
    Set<String> covered = inventory.actsWithin(included);
    tried.entrySet().removeIf(one -> !trial.of(one.getKey()).reaches(support));
    if (tried
        .values()
        .removeIf(one -> !one.coveredActs().isEmpty() && covered.containsAll(one.coveredActs()))) {
      String id = ids.of("names its protocol");
      chosen.put(id, namesProtocol(covered));
      trial.of(id).addKept(covered.stream().mapToLong(inventory::count).sum());
    }
    tried.entrySet().stream()
        .limit(room - chosen.size())
        .forEach(one -> chosen.put(one.getKey(), one.getValue()));
    if (isCut || !chosen.keySet().containsAll(tried.keySet())) {
      notes.add("Less telling norms were left out; --max-norms gives more.");
    }
    if (chosen.isEmpty() && included.isEmpty()) {
      notes.add(
          "No norm held often enough. One needs %s cases, so watch for longer, or lower --min-support."
              .formatted(Candidate.FEWEST));
    }
  }

  /** As a norms file. */
  public String file() {
    List<String> head =
        new ArrayList<>(
            List.of(
                "Suggested from %s in %s. The traffic shows what is usual, not what is right, so edit this file."
                    .formatted(
                        Numbers.count(log.size(), "message"),
                        Numbers.count(log.conversationCount(), "conversation"))));
    head.addAll(inventory.lines());
    head.addAll(notes);
    return head.stream().map(line -> "# " + line + "\n").collect(joining())
        + "\n"
        + file(included, chosen, true);
  }

  /** Its protocols and norms, in the file's order. */
  public List<Kept> kept() {
    return Stream.concat(included.stream(), chosen.keySet().stream())
        .map(id -> new Kept(id, trial.of(id).applied(), trial.of(id).broken()))
        .toList();
  }

  /** The kinds take turns, so that a short list has some of each. */
  private List<Candidate> mine(double support) {
    boolean hasTimes =
        IntStream.rangeClosed(1, log.size()).allMatch(row -> log.time(row).isPresent());
    List<Miner> miners =
        List.of(
            new Exchanges(inventory, hasTimes),
            new Sequences(inventory, hasTimes),
            new Repeats(inventory),
            new Ranges(),
            new Senders(inventory));
    Extracts extracts = rulesOf(file(List.of(), Map.of(), false)).extracts();
    for (int[] rows : log.conversations()) {
      List<Message> conversation =
          log.messages(rows).stream().map(Suggestion::spelled).map(extracts::addTo).toList();
      miners.forEach(miner -> miner.add(conversation));
    }
    List<List<Candidate>> kinds =
        miners.stream()
            .flatMap(miner -> miner.candidates(support).stream())
            .map(
                kind ->
                    kind.stream()
                        .sorted(
                            Comparator.comparingLong(Candidate::seen)
                                .reversed()
                                .thenComparing(Candidate::name))
                        .toList())
            .toList();
    return IntStream.range(0, kinds.stream().mapToInt(List::size).max().orElse(0))
        .boxed()
        .flatMap(
            turn -> kinds.stream().filter(kind -> turn < kind.size()).map(kind -> kind.get(turn)))
        .toList();
  }

  /** Gives the shipped norms up to two thirds of the room, and says how much they took. */
  private int include(List<String> protocols, double support, int most) {
    int taken = 0;
    for (String protocol : protocols) {
      int size = rulesOf(file(List.of(protocol), Map.of(), false)).all().size();
      Support kept = trial.of(protocol);
      if (kept.reaches(support) && 3L * (taken + size) <= 2L * most) {
        included.add(protocol);
        taken += size;
      } else {
        notes.add(
            "You could add include: [%s]. %s".formatted(protocol, kept.words(log, "conversation")));
      }
    }
    return taken;
  }

  /** With this, the included norms imply those that were left out for them. */
  private Candidate namesProtocol(Set<String> acts) {
    return new Candidate(
        "",
        "Each message names its protocol, so that the included norms judge it.",
        0,
        Candidate.when(acts),
        "require: {message: {where: %s}}"
            .formatted(YamlText.of("this.protocol in " + Json.strings(included))));
  }

  private String file(List<String> protocols, Map<String, Candidate> norms, boolean hasFigures) {
    StringBuilder file = new StringBuilder("version: 3\n");
    if (!protocols.isEmpty()) {
      protocols.stream()
          .filter(any -> hasFigures)
          .forEach(
              name ->
                  file.append("# The norms of ")
                      .append(name)
                      .append(": ")
                      .append(trial.of(name).words(log, "conversation"))
                      .append('\n'));
      file.append("include: ").append(YamlText.list(protocols)).append('\n');
    }
    String roles =
        norms.entrySet().stream()
            .filter(one -> !one.getValue().role().isEmpty())
            .map(
                one ->
                    "  "
                        + YamlText.of(one.getKey())
                        + ": "
                        + YamlText.list(one.getValue().role())
                        + "\n")
            .collect(joining());
    file.append(roles.isEmpty() ? "" : "roles:\n" + roles)
        .append(extract)
        .append(norms.isEmpty() ? "norms: []\n" : "norms:");
    norms.forEach(
        (id, norm) ->
            file.append('\n')
                .append(hasFigures ? "  # " + trial.of(id).words(log, "case") + "\n" : "")
                .append(norm.item(id)));
    return file.toString();
  }

  private static RuleSet rulesOf(String file) {
    return Rules.of(Norms.parse(file, "the suggested norms"));
  }

  private static Message spelled(Message message) {
    String act = Acts.canonical(message.act());
    return act.equals(message.act())
        ? message
        : new Message(
            act,
            message.sender(),
            message.receivers(),
            message.time(),
            message.text(),
            message.fields());
  }
}
