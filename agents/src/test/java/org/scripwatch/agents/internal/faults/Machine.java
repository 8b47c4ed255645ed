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
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The machine of one seat: a real banker on real files, which can lose its power. */
final class Machine implements Outbox {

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

  Condition condition() {
    return banker().health().condition();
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
    if (liar.lie == Lie.STEERS_DRAWS) {
      liar.steer(banker, now);
    }
    commitsInTurn = 0;
    turnDue = banker().turn(now - startedAt) ? 0 : now + Banker.GLANCE_MILLIS;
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
  public void send(int to, List<Memo> memos) {
    for (Memo memo : hasPowerToSend() ? memos : List.<Memo>of()) {
      if (isHonest() && memo instanceof Memo.Endorse endorse) {
        world.checks.endorsed(seat, endorse.endorsement().checkpoint());
      } else if (isHonest()
          && memo instanceof Memo.Forward forward
          && forward.command().signer().equals(identity.name())
          && forward.command().command() instanceof Command.Reveal reveal) {
        world.checks.revealed(this, reveal);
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
