package org.scripwatch.engine.internal.arena;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Gives members their strategies, and the names that those need. */
final class Seating {
  /**
   * The lead in a time unit that is surely copied is half a post. One member in fifty tries
   * something.
   */
  private static final Imitation IMITATION = new Imitation(0.5, 0.02);

  private final Contest contest;
  private final NameOwners owners;
  private final RandomGenerator random;
  private final IntConsumer renew;
  private final IntConsumer reconsider;

  /** The names that have been given no part yet, with the cheats' last. */
  private final Deque<Integer> unused = new ArrayDeque<>();

  /**
   * @param renew wipes a name's history
   * @param reconsider hears that a name's holder behaves otherwise
   */
  Seating(
      Contest contest,
      NameOwners owners,
      RandomGenerator random,
      IntConsumer renew,
      IntConsumer reconsider) {
    this.contest = contest;
    this.owners = owners;
    this.random = random;
    this.renew = renew;
    this.reconsider = reconsider;
  }

  /** How members start. Those who adapt go by no mechanism's account of what a bad post risks. */
  static Strategy usual(Contest contest, boolean isCheat) {
    Circumstances condition = contest.condition();
    return !condition.has(Environment.ADAPTIVE)
        ? Strategy.CONFORMING
        : new Strategy(
            1,
            !(isCheat && condition.has(Environment.LAZY)),
            Strategy.Posts.GOOD,
            isCheat && condition.has(Environment.WHITEWASHING),
            1);
  }

  /** Takes the cheats, before any member is seated. */
  void shuffle(Cheats cheats) {
    int[] order = IntStream.range(0, contest.settings().agents()).toArray();
    for (int place = 0; place < order.length; place++) {
      int other = random.nextInt(place, order.length);
      int name = order[other];
      order[other] = order[place];
      if (cheats.has(name)) {
        unused.addLast(name);
      } else {
        unused.addFirst(name);
      }
      owners.setStrategy(name, usual(contest, cheats.has(name)));
    }
  }

  /**
   * Gives a strategy to so many members, or to as many as there are names for. With one seed they
   * are the same members, whatever the strategy.
   */
  int[] seat(Strategy strategy, int count) {
    int[] seated = new int[Math.min(count, unused.size() / contest.crowd().mostNames())];
    for (int i = 0; i < seated.length; i++) {
      int member = unused.removeFirst();
      seated[i] = member;
      owners.setStrategy(member, strategy);
      while (owners.namesOf(member).length < strategy.names()) {
        take(unused.removeLast(), member);
      }
      Arrays.stream(owners.namesOf(member)).forEach(reconsider);
    }
    return seated;
  }

  /** Lets every member copy another, by what they have earned in so many time units. */
  void adapt(double timeUnits) {
    int[] members = owners.members();
    List<Strategy> next =
        IMITATION.next(
            Arrays.stream(members).mapToObj(owners::strategyOf).toList(),
            Arrays.stream(members)
                .mapToDouble(member -> owners.earned(member) / timeUnits)
                .toArray(),
            strategy ->
                strategy.mutated(
                    random, contest.settings().strategic(), contest.crowd().mostNames()),
            random);
    BitSet displaced = new BitSet();
    for (int i = 0; i < members.length; i++) {
      if (!displaced.get(members[i]) && !next.get(i).equals(owners.strategyOf(members[i]))) {
        adopt(members[i], next.get(i), members, displaced);
      }
    }
    owners.forgetEarnings();
  }

  private void adopt(int member, Strategy strategy, int[] members, BitSet displaced) {
    owners.setStrategy(member, strategy);
    if (strategy.names() == 1) {
      release(member, new ArrayDeque<>());
    }
    // Every other member is as likely to go, however many names it holds, so that this favours no
    // strategy.
    Deque<Integer> free = new ArrayDeque<>();
    for (int tries = 0;
        owners.namesOf(member).length + free.size() < strategy.names() && tries < members.length;
        tries++) {
      int other = members[random.nextInt(members.length)];
      if (other != member && !displaced.get(other)) {
        displaced.set(other);
        free.add(other);
        release(other, free);
      }
    }
    while (!free.isEmpty() && owners.namesOf(member).length < strategy.names()) {
      take(free.remove(), member);
    }
    for (int name : free) {
      owners.setStrategy(name, usual(contest, false));
      renew.accept(name);
      reconsider.accept(name);
    }
    Arrays.stream(owners.namesOf(member)).forEach(reconsider);
  }

  private void release(int member, Deque<Integer> free) {
    for (int name : owners.release(member, usual(contest, false))) {
      free.add(name);
      renew.accept(name);
      reconsider.accept(name);
    }
  }

  private void take(int name, int member) {
    owners.give(name, member);
    renew.accept(name);
  }
}
