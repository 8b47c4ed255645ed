package org.scripwatch.agents.internal.bank;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.protocol.Command.Reveal;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The bankers' shared randomness: the paper's leader election (section 2.4), by commit and reveal.
 * Each banker is bound to its share before a draw opens, and the shares together make the seed.
 */
final class Beacon {
  private final Hash[] commitments;
  private final Hash[] shares;
  private final BitSet awaited = new BitSet();
  private long draw;

  Beacon(Founding founding) {
    commitments = founding.seats().stream().map(Founding.Seat::commitment).toArray(Hash[]::new);
    shares = new Hash[commitments.length];
    Arrays.fill(shares, Hash.ZERO);
  }

  void open() {
    draw++;
    awaited.set(0, commitments.length);
  }

  /** The number of the open draw, if it still needs this seat's share. */
  OptionalLong awaits(int seat) {
    return awaited.get(seat) ? OptionalLong.of(draw) : OptionalLong.empty();
  }

  boolean reveal(int seat, Reveal reveal) {
    if (!awaited.get(seat)
        || reveal.draw() != draw
        || !Hash.of(reveal.share().bytes()).equals(commitments[seat])) {
      return false;
    }
    awaited.clear(seat);
    shares[seat] = reveal.share();
    commitments[seat] = reveal.nextCommitment();
    return true;
  }

  boolean isComplete() {
    return awaited.isEmpty();
  }

  /** Not the bare hash of the shares: for a lone banker, that is its public commitment. */
  long seed() {
    return Hash.of(Line.of("draw", draw) + "\t" + Line.of((Object[]) shares)).asLong();
  }

  void writeTo(StateWriter out) {
    out.number(draw).bytes(awaited.toByteArray());
    for (int seat = 0; seat < shares.length; seat++) {
      out.bytes(commitments[seat].bytes()).bytes(shares[seat].bytes());
    }
  }
}
