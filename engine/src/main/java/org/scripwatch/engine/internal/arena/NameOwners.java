package org.scripwatch.engine.internal.arena;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Who holds which names, and by what strategy. A mechanism sees only names, whose number never
 * changes. So a member who takes more displaces others, and those that it gives up go to newcomers.
 * A member is known by its first name.
 */
final class NameOwners {
  private final int[] holders;
  private final int[][] names;
  private final Strategy[] strategies;
  private final double[] earned;
  private final int[] inUse;

  /** Each name starts as a member of its own. */
  NameOwners(int size, Strategy strategy) {
    holders = IntStream.range(0, size).toArray();
    inUse = holders.clone();
    names = new int[size][];
    Arrays.setAll(names, name -> new int[] {name});
    strategies = new Strategy[size];
    Arrays.fill(strategies, strategy);
    earned = new double[size];
  }

  int holderOf(int name) {
    return holders[name];
  }

  int[] members() {
    return IntStream.range(0, holders.length).filter(name -> holders[name] == name).toArray();
  }

  int[] namesOf(int member) {
    return names[member];
  }

  /** That of a name's holder. */
  Strategy strategyOf(int name) {
    return strategies[holders[name]];
  }

  void setStrategy(int member, Strategy strategy) {
    strategies[member] = strategy;
  }

  /** Moves a name to a member. Its last holder must have given up its other names. */
  void give(int name, int member) {
    holders[name] = member;
    names[member] = Ints.concat(names[member], new int[] {name});
  }

  /**
   * Leaves a member its first name alone, and gives the others, each of which is now a member with
   * this strategy.
   */
  int[] release(int member, Strategy ofNewcomers) {
    int[] spare = Arrays.copyOfRange(names[member], 1, names[member].length);
    names[member] = new int[] {member};
    inUse[member] = member;
    for (int name : spare) {
      holders[name] = name;
      strategies[name] = ofNewcomers;
    }
    return spare;
  }

  /**
   * The name under which a member takes its turn: the one that is worth most, and among equals the
   * one in use.
   */
  int choose(int member, IntToDoubleFunction worth) {
    if (names[member].length > 1) {
      for (int name : names[member]) {
        inUse[member] =
            worth.applyAsDouble(name) > worth.applyAsDouble(inUse[member]) ? name : inUse[member];
      }
    }
    return inUse[member];
  }

  /** After a refusal, its holder will try its next name. */
  void refused(int name) {
    int[] own = names[holders[name]];
    inUse[holders[name]] = own[(Ints.indexOf(own, name) + 1) % own.length];
  }

  void add(int name, double utility) {
    earned[holders[name]] += utility;
  }

  /** What a member has earned, under all its names, since {@link #forgetEarnings}. */
  double earned(int member) {
    return earned[member];
  }

  void forgetEarnings() {
    Arrays.fill(earned, 0);
  }

  Map<Habit, Double> habits() {
    int[] members = members();
    Map<Habit, Double> shares = new EnumMap<>(Habit.class);
    for (Habit habit : Habit.values()) {
      shares.put(
          habit,
          Arrays.stream(members).filter(member -> habit.isOf(strategies[member])).count()
              / (double) members.length);
    }
    return shares;
  }
}
