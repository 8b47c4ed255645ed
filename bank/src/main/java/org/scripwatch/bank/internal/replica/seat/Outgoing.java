package org.scripwatch.bank.internal.replica.seat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/** Holds back all that a banker has to say until its turn is committed. */
public final class Outgoing {
  private record Told(Notice notice, Seal seal) {}

  private record Certified(Block block, Certificate certificate) {}

  private final int seat;
  private final List<Certified> blocks = new ArrayList<>();
  private final List<Told> notices = new ArrayList<>();
  private final List<OutboxNews> news = new ArrayList<>();
  private final Map<Integer, List<PeerMessage>> peerMessages = new TreeMap<>();

  public Outgoing(int seat) {
    this.seat = seat;
  }

  public void tell(Notice notice, Seal seal) {
    notices.add(new Told(notice, seal));
  }

  public void tell(OutboxNews more) {
    news.add(more);
  }

  public void show(Block block, Certificate certificate) {
    blocks.add(new Certified(block, certificate));
  }

  public void send(int to, PeerMessage peerMessage) {
    peerMessages.computeIfAbsent(to, other -> new ArrayList<>()).add(peerMessage);
  }

  public void broadcast(Council council, PeerMessage peerMessage) {
    for (int other : council.seats().keySet()) {
      if (other != seat) {
        send(other, peerMessage);
      }
    }
  }

  public void emptyInto(Transport transport) {
    peerMessages.forEach(transport::send);
    notices.forEach(told -> transport.send(told.notice(), told.seal()));
    news.forEach(transport::send);
    blocks.forEach(next -> transport.certified(next.block(), next.certificate()));
    discard();
  }

  public void discard() {
    peerMessages.clear();
    notices.clear();
    news.clear();
    blocks.clear();
  }
}
