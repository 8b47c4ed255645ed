package org.scripwatch.bank.internal.faults;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.replica.seat.Transport;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The machine of one seat: a real banker on real files, which can lose its power. */
final class Machine implements Transport {

  final int seat;
  final Liar liar;

  private final World world;
  private final Identity identity;
  private @Nullable BankerFiles bankerFiles;
  private @Nullable Banker banker;
  private long startedAt;
  private long turnDue;
  private int sendsLeft = Integer.MAX_VALUE;
  private boolean failsBetweenCommits;
  private int commitsInTurn;
  private boolean gone;

  Machine(World world, int seat, Identity identity) {
    this.world = world;
    this.seat = seat;
    this.identity = identity;
    liar = new Liar(identity, seat, world.founding.council());
    BankerFiles.create(world.folder, seat, world.founding);
  }

  boolean isUp() {
    return banker != null;
  }

  boolean isHonest() {
    return liar.lie == Lie.NONE;
  }

  Banker banker() {
    return requireNonNull(banker);
  }

  Ledger ledger() {
    return requireNonNull(bankerFiles).ledger();
  }

  long height() {
    return ledger().height();
  }

  State state() {
    return banker().health().state();
  }

  void start() {
    sendsLeft = Integer.MAX_VALUE;
    failsBetweenCommits = false;
    if (banker == null && !gone) {
      bankerFiles = BankerFiles.open(world.folder, seat);
      Internals.wire(bankerFiles.journal(), this::losesPowerInCommit);
      Internals.wire(bankerFiles.ledger(), this::losesPowerInCommit);
      world.checks.reopened(seat, bankerFiles);
      startedAt = world.network.now;
      banker =
          new Banker(
              identity, seat, bankerFiles, world.config, new Random(world.random.nextLong()), this);
    }
  }

  void crash() {
    if (bankerFiles != null) {
      bankerFiles.close();
    }
    bankerFiles = null;
    banker = null;
    gone |= liar.lie == Lie.DIES;
  }

  /** Switches it off for good. */
  void scrap() {
    crash();
    gone = true;
  }

  /** Crashes in the next turn that commits both files, after the first of them. */
  void crashBetweenCommits() {
    failsBetweenCommits = true;
  }

  /** Crashes in the middle of a turn, once so many more messages have left. */
  void crashAfter(int sends) {
    sendsLeft = sends;
  }

  void admit(Signed signed) {
    if (banker != null && !liar.hides(signed)) {
      banker.admit(signed);
      turnDue = 0;
    }
  }

  private void receive(int from, PeerMessage peerMessage) {
    if (banker != null
        && !(peerMessage instanceof PeerMessage.Forward f && liar.hides(f.command()))) {
      liar.answer(from, peerMessage).forEach(answer -> post(from, answer));
      banker().receive(from, peerMessage);
      turnDue = 0;
    }
  }

  void step() {
    long now = world.network.now;
    if (banker == null || now < turnDue) {
      return;
    }
    for (Signed vote : liar.earlyVotes(banker.bank())) {
      admit(vote);
      world.machines.forEach(other -> post(other.seat, new PeerMessage.Forward(vote, false)));
    }
    if (liar.lie == Lie.STEERS_DRAWS) {
      liar.steer(banker, now);
    }
    commitsInTurn = 0;
    turnDue = banker().turn(now - startedAt) ? 0 : now + Banker.POLL_MILLIS;
    if (sendsLeft < 0) {
      crash();
    } else if (isHonest()) {
      world.checks.afterTurn(this);
    }
  }

  @Override
  public void send(Notice notice, Seal seal) {
    if (hasPowerToSend() && liar.lie != Lie.OMITS_NOTICES) {
      world.checks.told(this, notice, seal);
      world.network.send(seat, Network.MEMBERS, () -> world.members.hear(notice));
    }
  }

  @Override
  public void send(OutboxNews news) {
    if (hasPowerToSend() && liar.lie != Lie.OMITS_NOTICES) {
      StateWriter out = new StateWriter();
      news.writeTo(out);
      byte[] bytes = out.toBytes();
      world.network.send(
          seat,
          Network.MEMBERS,
          () -> world.onNews.accept(OutboxNews.read(new StateReader(bytes))));
    }
  }

  @Override
  public void send(int to, List<PeerMessage> peerMessages) {
    for (PeerMessage peerMessage : hasPowerToSend() ? peerMessages : List.<PeerMessage>of()) {
      if (isHonest() && peerMessage instanceof PeerMessage.Endorse endorse) {
        world.checks.endorsed(seat, endorse.endorsement().checkpoint());
      } else if (isHonest()
          && peerMessage instanceof PeerMessage.Forward forward
          && forward.command().signer().equals(identity.name())
          && forward.command().command() instanceof Command.Reveal reveal) {
        world.checks.revealed(this, reveal);
      }
      liar.rewrite(to, peerMessage).forEach(rewritten -> post(to, rewritten));
    }
  }

  private void post(int to, PeerMessage peerMessage) {
    if (!world.lost.test(to, peerMessage)) {
      StateWriter out = new StateWriter();
      peerMessage.writeTo(out);
      byte[] bytes = out.toBytes();
      world.network.send(
          seat,
          to,
          () -> world.machines.get(to).receive(seat, PeerMessage.read(new StateReader(bytes))));
    }
  }

  private boolean hasPowerToSend() {
    return sendsLeft-- > 0;
  }

  private boolean losesPowerInCommit() {
    if (++commitsInTurn == 2 && failsBetweenCommits) {
      sendsLeft = -1;
    }
    return sendsLeft < 0;
  }
}
