package org.scripwatch.launch.internal.batch.suggest;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.source.YamlText;

/** What comes first and, among acts that go to nobody, what precedes and what follows what. */
final class Sequences implements Miner {
  private static final int MOST_OPENINGS = 3;

  private final Inventory inventory;
  private final boolean hasTimes;
  private final List<String> acts;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Multiset<String> openings = HashMultiset.create();

  /**
   * For the messages of one act, how many had another act before them, and how long it took until
   * one came after them.
   */
  private final long[][] preceded;

  private final Spread[][] followed;

  Sequences(Inventory inventory, boolean hasTimes) {
    this.inventory = inventory;
    this.hasTimes = hasTimes;
    acts = inventory.commonActs().stream().filter(act -> !inventory.isAddressed(act)).toList();
    acts.forEach(act -> numbers.put(act, numbers.size()));
    preceded = new long[acts.size()][acts.size()];
    followed = new Spread[acts.size()][acts.size()];
    Arrays.stream(followed).forEach(row -> Arrays.setAll(row, other -> new Spread()));
  }

  @Override
  public void add(List<Message> conversation) {
    openings.add(conversation.get(0).act());
    int[] order =
        conversation.stream()
            .mapToInt(message -> numbers.getOrDefault(message.act(), -1))
            .toArray();
    BitSet seen = new BitSet();
    for (int act : order) {
      if (act >= 0) {
        seen.stream().forEach(other -> preceded[act][other]++);
        seen.set(act);
      }
    }
    seen.clear();
    long[] next = new long[acts.size()];
    for (int i = order.length - 1; i >= 0; i--) {
      int act = order[i];
      long time = conversation.get(i).time().toEpochMilli();
      if (act >= 0) {
        seen.stream().forEach(other -> followed[act][other].add((double) (next[other] - time)));
        seen.set(act);
        next[act] = time;
      }
    }
  }

  @Override
  public List<List<Candidate>> candidates(double support) {
    List<String> first = first(support);
    BiPredicate<Integer, Integer> follows =
        (act, other) -> followed[act][other].count() >= support * inventory.count(acts.get(act));
    BiPredicate<Integer, Integer> precedes =
        (act, other) -> preceded[act][other] >= support * inventory.count(acts.get(act));
    List<Candidate> responses = new ArrayList<>();
    List<Candidate> precedences = new ArrayList<>();
    for (int act = 0; act < acts.size(); act++) {
      for (int other = 0; other < acts.size(); other++) {
        if (isDirect(follows, act, other)) {
          responses.add(response(act, other));
        }
        if (isDirect(precedes, act, other) && !first.equals(List.of(acts.get(other)))) {
          precedences.add(precedence(acts.get(act), acts.get(other)));
        }
      }
    }

    return List.of(
        responses,
        precedences,
        first.isEmpty()
            ? List.of()
            : List.of(
                new Candidate(
                    "first-act",
                    "A conversation starts with " + Candidate.either(first) + ".",
                    openings.size(),
                    "require: {message: {act: " + YamlText.oneOrMore(first) + "}}",
                    "unless: {earlier: {}}")));
  }

  /** The few acts with which nearly every conversation starts; none if that says nothing. */
  private List<String> first(double support) {
    List<String> usual =
        Inventory.byCount(openings)
            .filter(
                act ->
                    openings.count(act) >= Candidate.FEWEST
                        && (inventory.isAddressed(act)
                            || openings.count(act) > (1 - support) * openings.size()))
            .toList();
    boolean isTelling = usual.size() <= MOST_OPENINGS && !usual.containsAll(inventory.commonActs());
    return isTelling && usual.stream().mapToInt(openings::count).sum() >= support * openings.size()
        ? usual
        : List.of();
  }

  /**
   * Leaves out what holds by way of a third act, and what holds both ways, as everything does in a
   * long loop.
   */
  private boolean isDirect(BiPredicate<Integer, Integer> holds, int act, int other) {
    return holds.test(act, other)
        && !holds.test(other, act)
        && IntStream.range(0, acts.size())
            .noneMatch(
                third ->
                    third != act
                        && third != other
                        && holds.test(act, third)
                        && holds.test(third, other));
  }

  private Candidate response(int act, int other) {
    Optional<String> deadline = followed[act][other].deadline().filter(any -> hasTimes);
    return new Candidate(
        acts.get(act) + " then " + acts.get(other),
        "Each %s is followed by %s%s."
            .formatted(
                acts.get(act), acts.get(other), deadline.map(time -> " within " + time).orElse("")),
        followed[act][other].count(),
        Candidate.when(List.of(acts.get(act))),
        "expect: {act: %s%s}"
            .formatted(
                YamlText.of(acts.get(other)),
                deadline.map(time -> ", within: " + time).orElse("")));
  }

  private Candidate precedence(String act, String cause) {
    return new Candidate(
        act + " after " + cause,
        "%s comes only after %s.".formatted(act, cause),
        inventory.count(act),
        Candidate.when(List.of(act)),
        "require: {earlier: {act: " + YamlText.of(cause) + "}}");
  }
}
