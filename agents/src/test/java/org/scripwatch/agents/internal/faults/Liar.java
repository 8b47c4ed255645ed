package org.scripwatch.agents.internal.faults;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.bank.StoredBlock;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.banker.Memo;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Checkpoint;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.order.Order;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Stands between a real banker and the network, with that banker's key. */
final class Liar {
  Lie lie = Lie.NONE;

  private final Identity identity;
  private final int seat;
  private final int victim;
  private final Hash community;
  private final Set<Command> moved = new HashSet<>();
  private final Set<Signed> heldBack = new LinkedHashSet<>();
  private long releasedAt;

  Liar(Identity identity, int seat, Council council) {
    this.identity = identity;
    this.seat = seat;
    victim = (seat + 1) % council.seats().size();
    community = council.community();
  }

  boolean hides(Signed signed) {
    if (lie == Lie.STEERS_DRAWS && !signed.command().isFromBanker()) {
      heldBack.add(signed);
      return true;
    }
    return lie == Lie.OMITS_PROPOSALS && signed.command() instanceof Command.Propose;
  }

  /** What it sends in place of its banker's memo. */
  List<Memo> rewrite(int to, Memo memo) {
    return switch (lie) {
      case WRONG_STATE -> List.of(memo instanceof Memo.Endorse e ? withWrongState(e) : memo);
      case SIGNS_TWICE ->
          memo instanceof Memo.Endorse e ? List.of(withWrongState(e), memo) : List.of(memo);
      case WITHHOLDS_REVEALS ->
          memo instanceof Memo.Forward f && f.command().command() instanceof Command.Reveal
              ? List.of()
              : List.of(memo);
      case HOARDS ->
          memo instanceof Memo.Endorse || memo instanceof Memo.Blocks ? List.of() : List.of(memo);
      case FORGES_BLOCKS ->
          List.of(memo instanceof Memo.Blocks blocks ? withOtherIndex(blocks) : memo);
      case FORGES_SNAPSHOTS ->
          List.of(memo instanceof Memo.Raft r ? Forgery.withOtherStart(r) : memo);
      case FEEDS_ANOTHER_BATCH, BACKS_BOTH_BATCHES -> to == victim ? mislead(memo) : List.of(memo);
      default -> List.of(memo);
    };
  }

  /** What it answers behind its banker's back. */
  List<Memo> answer(int from, Memo memo) {
    return lie == Lie.BACKS_BOTH_BATCHES && from == victim && memo instanceof Memo.Endorse e
        ? List.of(endorse(e.endorsement().checkpoint()))
        : List.of();
  }

  /** The votes that it casts before their time. */
  List<Signed> earlyVotes(Bank bank) {
    if (!lie.callsTime()) {
      return List.of();
    }
    List<Command> motions = new ArrayList<>();
    bank.rulebook().openCalls().forEach(c -> motions.add(new Command.TimeOut(c.call(), c.hired())));
    bank.chamber().beacon().openDraw().ifPresent(d -> motions.add(new Command.Redraw(d.draw())));
    return motions.stream().filter(moved::add).map(m -> identity.sign(community, m)).toList();
  }

  /** Orders what it has held back between a draw's opening and its shares, if it leads. */
  void steer(Banker banker, long now) {
    Order order = Internals.field(banker, "order");
    boolean drawing = banker.bank().chamber().beacon().openDraw().isPresent() && order.mayPropose();
    if (!heldBack.isEmpty() && (drawing || now - releasedAt >= 500)) {
      if (drawing) {
        StateWriter out = new StateWriter();
        order.propose(out.each(heldBack, command -> command.writeTo(out)).toBytes());
      }
      heldBack.forEach(banker::admit);
      heldBack.clear();
      releasedAt = now;
    }
  }

  /** The first block as it was, but at another place in the Raft log. */
  private Memo withOtherIndex(Memo.Blocks memo) {
    if (memo.storedBlocks().isEmpty()) {
      return memo;
    }
    StoredBlock real = memo.storedBlocks().get(0);
    Checkpoint c = real.certificate().checkpoint();
    Checkpoint other =
        new Checkpoint(
            c.epoch(),
            c.block(),
            c.index() + 1,
            c.position(),
            c.parent(),
            c.log(),
            c.state(),
            c.notices());
    return new Memo.Blocks(
        List.of(new StoredBlock(endorse(other).endorsement(), real.commands(), real.textHashes())));
  }

  private List<Memo> mislead(Memo memo) {
    if (memo instanceof Memo.Raft raft) {
      return List.of(Forgery.withOtherBatches(raft));
    }
    return lie == Lie.BACKS_BOTH_BATCHES && memo instanceof Memo.Endorse
        ? List.of()
        : List.of(memo);
  }

  private Memo withWrongState(Memo.Endorse memo) {
    Checkpoint c = memo.endorsement().checkpoint();
    Hash state = c.state().then("wrong");
    return endorse(
        new Checkpoint(
            c.epoch(),
            c.block(),
            c.index(),
            c.position(),
            c.parent(),
            c.log(),
            state,
            c.notices()));
  }

  private Memo.Endorse endorse(Checkpoint checkpoint) {
    return new Memo.Endorse(
        Certificate.endorsement(checkpoint, seat, identity.sign(checkpoint.line(community))));
  }
}
