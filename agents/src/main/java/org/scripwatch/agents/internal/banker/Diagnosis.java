package org.scripwatch.agents.internal.banker;

import java.util.Optional;
import org.scripwatch.agents.internal.banker.Health.Condition;
import org.scripwatch.agents.internal.order.Order;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** A banker's condition, with the reason if it does not work. */
record Diagnosis(Condition condition, String reason) {
  /** For a banker that has a seat and has not ended. */
  static Diagnosis ofSeated(Replica replica, Order order, Duties duties, long now) {
    Optional<String> stall = duties.stall(replica.bank());
    if (stall.isPresent()) {
      return new Diagnosis(Condition.STALLED, stall.get());
    } else if (order.leader() == Rulebook.NOBODY) {
      return new Diagnosis(Condition.WAITING, "too few bankers are in touch to choose a leader");
    } else if (replica.lacksCertificate(now)) {
      return new Diagnosis(Condition.WAITING, "too few bankers are in touch to certify a block");
    }
    boolean leading = order.firstOwnIndex().stream().anyMatch(replica::hasStoredAllThrough);
    return new Diagnosis(leading ? Condition.LEADING : Condition.FOLLOWING, "");
  }
}
