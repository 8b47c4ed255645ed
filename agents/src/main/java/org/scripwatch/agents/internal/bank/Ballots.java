package org.scripwatch.agents.internal.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The bankers' votes on whatever depends on a clock, so that none of them can call time alone. */
final class Ballots {
  private final int quorum;
  private final Map<Command, BitSet> votes = new LinkedHashMap<>();

  Ballots(int quorum) {
    this.quorum = quorum;
  }

  /** Counts a seat's vote, once, and carries the motion out when a quorum has voted. */
  boolean vote(Command motion, int seat, Runnable carryOut) {
    BitSet seats = votes.computeIfAbsent(motion, m -> new BitSet());
    if (seats.get(seat)) {
      return false;
    }
    seats.set(seat);
    if (seats.cardinality() >= quorum) {
      votes.remove(motion);
      carryOut.run();
    }
    return true;
  }

  void retain(Predicate<Command> stillOpen) {
    votes.keySet().removeIf(stillOpen.negate());
  }

  void writeTo(StateWriter out) {
    out.each(
        votes.entrySet(),
        vote ->
            out.bytes(Line.of(vote.getKey().fields().toArray()).getBytes(UTF_8))
                .bytes(vote.getValue().toByteArray()));
  }
}
