package org.scripwatch.bank.internal.state.traffic;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/**
 * The members who could take the next assignment.
 *
 * @param free those who could be hired now
 * @param busy those who will be free again soon, so that a task may as well wait for them in its
 *     queue
 */
record MonitorCandidates(BitSet free, BitSet busy) {
  /**
   * Counts a free member who may make an assignment as busy, and says whether there was one. The
   * draw still chooses among all.
   */
  boolean setOneAside(IntPredicate mayMakeIt) {
    OptionalInt member = free.stream().filter(mayMakeIt).findFirst();
    member.ifPresent(free::clear);
    member.ifPresent(busy::set);
    return member.isPresent();
  }
}
