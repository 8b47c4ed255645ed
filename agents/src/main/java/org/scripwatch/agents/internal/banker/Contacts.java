package org.scripwatch.agents.internal.banker;

import java.util.SortedMap;
import java.util.TreeMap;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.order.Order;

/**
 * Whom a banker talks to. While seats change that is more than one council: the old one still has
 * to certify its last block, and Raft still has to let its members go.
 */
final class Contacts {
  private Contacts() {}

  /** These seats' names and keys. It is no council that could certify anything. */
  static Council of(Replica replica, Order order) {
    Council latest = replica.bank().council();
    if (latest.epoch() == 0) {
      return latest;
    }
    SortedMap<Integer, Founding.Seat> seats = new TreeMap<>(latest.seats());
    replica.pending().forEach(block -> seats.putAll(block.council().seats()));
    for (int seat : order.seats()) {
      replica.bank().epochs().holderOf(seat).ifPresent(holder -> seats.put(seat, holder));
    }
    return new Council(latest.community(), latest.epoch(), seats);
  }
}
