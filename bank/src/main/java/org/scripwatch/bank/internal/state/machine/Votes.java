package org.scripwatch.bank.internal.state.machine;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The bankers' votes on whatever depends on a clock, so that none of them can call time alone. */
final class Votes {
  private final Map<Command, BitSet> votes = new LinkedHashMap<>();

  /** Counts a seat's vote, once, and carries the motion out when a quorum has voted. */
  boolean vote(Command motion, int seat, int quorum, Runnable carryOut) {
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

  boolean hasVoted(Command motion, int seat) {
    BitSet seats = votes.get(motion);
    return seats != null && seats.get(seat);
  }

  void retain(Predicate<Command> stillOpen) {
    votes.keySet().removeIf(stillOpen.negate());
  }

  void writeTo(StateWriter out) {
    out.each(
        votes.entrySet(),
        vote -> out.text(Line.of(vote.getKey().fields().toArray())).bits(vote.getValue()));
  }

  void readFrom(StateReader in) {
    in.each(() -> votes.put(Command.read(Line.read(in.text())), in.bits()));
  }
}
