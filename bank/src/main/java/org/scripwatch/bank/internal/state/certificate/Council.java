package org.scripwatch.bank.internal.state.certificate;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.keys.Verifier;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * The bankers who certify a community's blocks in one epoch.
 *
 * @param seats by their numbers, which are never used twice
 */
public record Council(Hash community, int epoch, SortedMap<Integer, Founding.Seat> seats) {
  /** Keeps its own copy of the seats. */
  public Council {
    seats = Collections.unmodifiableSortedMap(new TreeMap<>(seats));
  }

  /** What the banker who takes a seat is called, in the ledger and in JADE. */
  public static String nameFor(int seat) {
    return "banker-" + (seat + 1);
  }

  /** How many must agree: more than two thirds, so that any two quorums share an honest banker. */
  public int quorum() {
    return 2 * seats.size() / 3 + 1;
  }

  /** How many must say the same for an honest banker to be among them. */
  public int oneHonest() {
    return seats.size() - quorum() + 1;
  }

  /** A banker's seat, or {@link Rulebook#NOBODY}. */
  public int seatOf(String banker) {
    for (var seat : seats.entrySet()) {
      if (seat.getValue().name().equals(banker)) {
        return seat.getKey();
      }
    }
    return Rulebook.NOBODY;
  }

  /** What a seat's banker is called. */
  public String nameOf(int seat) {
    Founding.Seat found = seats.get(seat);
    return found == null ? "seat " + seat : found.name();
  }

  /** Whether the banker in this seat signed the text. */
  public boolean signed(int seat, String text, String signature, Verifier verifier) {
    Founding.Seat found = seats.get(seat);
    return found != null && verifier.signed(found.key(), text, signature);
  }
}
