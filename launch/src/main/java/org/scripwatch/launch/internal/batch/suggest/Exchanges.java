package org.scripwatch.launch.internal.batch.suggest;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.source.YamlText;

/** Between two agents: what answers what and how soon, and what comes only as an answer. */
final class Exchanges implements Miner {
  /**
   * These ask for nothing, so what follows one in a long conversation belongs to the next exchange.
   */
  private static final Set<String> CLOSING =
      Set.of(
          "refuse",
          "reject-proposal",
          "failure",
          "not-understood",
          "confirm",
          "disconfirm",
          "cancel");

  private static final Set<String> RESULTS = Set.of("inform", "inform-if", "inform-ref", "failure");

  /** After this act, its own sender owes the next message. */
  private static final String PROMISE = "agree";

  private static final int MOST_ACTS = 6;

  /** What became of the messages with one act, once for each receiver. */
  private static final class Tally {
    final Spread delays = new Spread();
    final Set<String> answers = new TreeSet<>();

    /** What its sender had heard from its receiver before: ever, and last. */
    final Multiset<String> heard = HashMultiset.create();

    final Multiset<String> heardLast = HashMultiset.create();
    long count;
  }

  /** One direction between two agents, in one conversation. */
  private static final class Channel {
    final List<Message> waiting = new ArrayList<>(1);
    final Set<String> carried = new HashSet<>();
    @Nullable String last;
  }

  private final Map<String, Tally> byAct = new LinkedHashMap<>();
  private final boolean hasTimes;

  Exchanges(Inventory inventory, boolean hasTimes) {
    this.hasTimes = hasTimes;
    inventory.commonActs().stream()
        .filter(inventory::isAddressed)
        .forEach(act -> byAct.put(act, new Tally()));
  }

  @Override
  public void add(List<Message> conversation) {
    Map<List<String>, Channel> channels = new HashMap<>();
    for (Message message : conversation) {
      Tally tally = byAct.get(message.act());
      for (String receiver : message.receivers()) {
        Channel out =
            channels.computeIfAbsent(List.of(message.sender(), receiver), none -> new Channel());
        Channel back =
            channels.computeIfAbsent(List.of(receiver, message.sender()), none -> new Channel());
        if (!Inventory.OPENING.contains(message.act())) {
          for (Message asked : out.waiting) {
            Tally its = requireNonNull(byAct.get(asked.act()));
            its.answers.add(message.act());
            its.delays.add((double) (message.time().toEpochMilli() - asked.time().toEpochMilli()));
          }
          out.waiting.clear();
        }
        if (tally != null) {
          tally.count++;
          tally.heard.addAll(back.carried);
          Optional.ofNullable(back.last).ifPresent(tally.heardLast::add);
          (message.act().equals(PROMISE) ? out : back).waiting.add(message);
          out.carried.add(message.act());
        }
        out.last = message.act();
      }
    }
  }

  @Override
  public List<List<Candidate>> candidates(double support) {
    List<Candidate> answered = new ArrayList<>();
    Map<Set<String>, Set<String>> byCause = new LinkedHashMap<>();
    byAct.forEach(
        (act, tally) -> {
          // The log's end may have cut off some answers.
          if (asksFor(act, tally.answers)
              && tally.delays.count() >= Math.max(1, (2 * support - 1) * tally.count)) {
            answered.add(answer(act, tally));
          }
          Set<String> causes = causes(act, tally, support);
          if (!causes.isEmpty()) {
            byCause.computeIfAbsent(causes, none -> new TreeSet<>()).add(act);
          }
        });
    return List.of(
        answered,
        byCause.entrySet().stream().map(one -> asked(one.getValue(), one.getKey())).toList());
  }

  /** Whether these can be its answers, and are not just whatever came next. */
  private static boolean asksFor(String act, Set<String> answers) {
    return act.equals(PROMISE)
        ? RESULTS.containsAll(answers)
        : !CLOSING.contains(act) && answers.size() <= (RESULTS.contains(act) ? 1 : MOST_ACTS);
  }

  private Candidate answer(String act, Tally tally) {
    Optional<String> deadline = tally.delays.deadline().filter(any -> hasTimes);
    boolean isPromise = act.equals(PROMISE);
    return new Candidate(
        act + (isPromise ? " kept" : " answered"),
        "Each %s is %s with %s%s."
            .formatted(
                act,
                isPromise ? "followed up" : "answered",
                Candidate.either(tally.answers),
                deadline.map(time -> " within " + time).orElse("")),
        tally.delays.count(),
        Candidate.when(List.of(act)),
        "expect: {act: %s, %s%s}"
            .formatted(
                YamlText.oneOrMore(tally.answers),
                isPromise ? "from: sender, to: receiver" : "from: receiver, to: sender",
                deadline.map(time -> ", within: " + time).orElse("")));
  }

  /** The latest act that it nearly always follows, or else all that it has directly followed. */
  private static Set<String> causes(String act, Tally tally, double support) {
    Set<String> last = new TreeSet<>(tally.heardLast.elementSet());
    if (Inventory.OPENING.contains(act) || tally.heardLast.size() < support * tally.count) {
      return Set.of();
    }
    return Inventory.byCount(tally.heardLast)
        .limit(1)
        .filter(
            cause ->
                !cause.equals(act) && tally.heard.count(cause) >= tally.count - tally.count / 100)
        .map(Set::of)
        .findFirst()
        .orElse(last.size() > MOST_ACTS || last.contains(act) ? Set.of() : last);
  }

  private Candidate asked(Set<String> acts, Set<String> causes) {
    return new Candidate(
            acts.iterator().next() + " after " + causes.iterator().next(),
            "An agent sends %s only to one that has sent it %s."
                .formatted(Candidate.either(acts), Candidate.either(causes)),
            acts.stream().mapToLong(act -> requireNonNull(byAct.get(act)).count).sum(),
            Candidate.when(acts),
            "require: {earlier: {act: %s, from: receiver, to: sender}}"
                .formatted(YamlText.oneOrMore(causes)))
        .impliedByProtocolsOf(Sets.union(acts, causes));
  }
}
