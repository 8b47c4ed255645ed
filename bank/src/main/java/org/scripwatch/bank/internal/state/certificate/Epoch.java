package org.scripwatch.bank.internal.state.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * The stretch of a ledger from one decree to the next.
 *
 * @param cause the hash of the decree's signed line
 * @param firstPost the number of the first post that is recorded in it
 * @param norms the definition that it puts in force, or an empty text if it keeps the last
 */
public record Epoch(Council council, Hash cause, long firstPost, String norms) {
  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  public static Epoch parse(Hash community, String text) {
    Line line = Line.read(text);
    int number = line.count();
    Hash cause = line.hash();
    long firstPost = line.number();
    String norms = line.text();
    SortedMap<Integer, Founding.Seat> seats = new TreeMap<>();
    while (line.hasNext()) {
      seats.put(
          line.count(), new Founding.Seat(line.text(), PublicKey.parse(line.text()), line.hash()));
    }
    return new Epoch(new Council(community, number, seats), cause, firstPost, norms);
  }

  /** The text that the council before certifies. */
  public String line() {
    List<Object> fields = new ArrayList<>(List.of(council.epoch(), cause, firstPost, norms));
    council
        .seats()
        .forEach(
            (n, seat) -> fields.addAll(List.of(n, seat.name(), seat.key(), seat.commitment())));
    return Line.of(fields.toArray());
  }
}
