package org.scripwatch.agents.internal.banker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;

/** Holds back all that a banker has to say until its turn is committed. */
final class Outgoing {
  private record Told(Notice notice, Seal seal) {}

  private final int seat;
  private final List<Told> notices = new ArrayList<>();
  private final Map<Integer, List<Memo>> memos = new TreeMap<>();

  Outgoing(int seat) {
    this.seat = seat;
  }

  void tell(Notice notice, Seal seal) {
    notices.add(new Told(notice, seal));
  }

  void send(int to, Memo memo) {
    memos.computeIfAbsent(to, other -> new ArrayList<>()).add(memo);
  }

  void broadcast(Council council, Memo memo) {
    for (int other : council.seats().keySet()) {
      if (other != seat) {
        send(other, memo);
      }
    }
  }

  void emptyInto(Outbox outbox) {
    memos.forEach(outbox::send);
    notices.forEach(told -> outbox.send(told.notice(), told.seal()));
    discard();
  }

  void discard() {
    memos.clear();
    notices.clear();
  }
}
