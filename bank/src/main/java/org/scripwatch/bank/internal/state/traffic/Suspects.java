package org.scripwatch.bank.internal.state.traffic;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The undecided things that could yet count for a {@code broke}, by agent. All of it follows from
 * other rows.
 */
final class Suspects {
  private final SetMultimap<String, KeptMessage> unsettled = LinkedHashMultimap.create();
  private final SetMultimap<String, Obligation> due = LinkedHashMultimap.create();

  void add(KeptMessage message) {
    if (message.concern.mayOffend()) {
      partiesTo(message, message.receivers()).forEach(agent -> unsettled.put(agent, message));
    }
  }

  void remove(KeptMessage message) {
    if (message.concern.mayOffend()) {
      partiesTo(message, message.receivers()).forEach(agent -> unsettled.remove(agent, message));
    }
  }

  void add(Obligation obligation) {
    if (obligation.opener.concern.mayOffend()) {
      partiesTo(obligation.opener, obligation.receivers())
          .forEach(agent -> due.put(agent, obligation));
    }
  }

  void remove(Obligation obligation) {
    if (obligation.opener.concern.mayOffend()) {
      partiesTo(obligation.opener, obligation.receivers())
          .forEach(agent -> due.remove(agent, obligation));
    }
  }

  /** The unsettled messages that an agent sent or is to get, in no order. */
  Set<KeptMessage> messagesOf(String agent) {
    return unsettled.get(agent);
  }

  /** The obligations that are due, and to which it is a party. */
  Set<Obligation> obligationsOf(String agent) {
    return due.get(agent);
  }

  private static Stream<String> partiesTo(KeptMessage message, List<String> receivers) {
    return Stream.concat(Stream.of(message.sender()), receivers.stream());
  }
}
