package org.scripwatch.agents.internal.faults;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.banker.Health.Condition;
import org.scripwatch.agents.internal.banker.Memo;
import org.scripwatch.agents.internal.banker.Outbox;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.ledger.BankerFiles;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The machine of one seat: a real banker on real files, which can lose its power. */
final class Machine implements Outbox {
  /** An error, since a banker must have no chance to handle it. */
  private static final class PowerCut extends Error {
    private static final long serialVersionUID = 1;
  }

  final int seat;
  final Liar liar;

  private final World world;
  private final Identity identity;
  private @Nullable BankerFiles bankerFiles;
  private @Nullable Banker banker;
  private long startedAt;
  private long turnDue;
  private int sendsLeft = Integer.MAX_VALUE;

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

  Condition condition() {
    return banker().health().condition();
  }

  void start() {
    sendsLeft = Integer.MAX_VALUE;
    if (banker == null) {
      bankerFiles = BankerFiles.open(world.folder, seat);
      world.checks.reopened(seat, bankerFiles);
      startedAt = world.network.now;
      banker =
          new Banker(
              identity,
              seat,
              bankerFiles,
              world.conduct,
              new Random(world.random.nextLong()),
              this);
    }
  }

  void crash() {
    if (bankerFiles != null) {
      bankerFiles.close();
    }
    bankerFiles = null;
    banker = null;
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

  private void receive(int from, Memo memo) {
    if (banker != null && !(memo instanceof Memo.Forward f && liar.hides(f.command()))) {
      liar.answer(from, memo).forEach(answer -> post(from, answer));
      banker().receive(from, memo);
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
      world.machines.forEach(other -> post(other.seat, new Memo.Forward(vote, false)));
    }
    try {
      turnDue = banker().turn(now - startedAt) ? 0 : now + Banker.GLANCE_MILLIS;
    } catch (PowerCut cut) {
      crash();
      return;
    }
    if (isHonest()) {
      world.checks.afterTurn(this);
    }
  }

  @Override
  public void send(Notice notice, Seal seal) {
    drawPower();
    if (liar.lie != Lie.OMITS_NOTICES) {
      world.checks.told(notice, seal);
      world.network.send(seat, Network.MEMBERS, () -> world.members.hear(notice));
    }
  }

  @Override
  public void send(int to, List<Memo> memos) {
    drawPower();
    for (Memo memo : memos) {
      if (isHonest() && memo instanceof Memo.Endorse endorse) {
        world.checks.endorsed(seat, endorse.endorsement().checkpoint());
      }
      liar.rewrite(to, memo).forEach(rewritten -> post(to, rewritten));
    }
  }

  private void post(int to, Memo memo) {
    if (!world.lost.test(to, memo)) {
      StateWriter out = new StateWriter();
      memo.writeTo(out);
      byte[] bytes = out.toBytes();
      world.network.send(
          seat, to, () -> world.machines.get(to).receive(seat, Memo.read(new StateReader(bytes))));
    }
  }

  private void drawPower() {
    if (sendsLeft-- == 0) {
      throw new PowerCut();
    }
  }
}
