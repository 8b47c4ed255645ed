package org.scripwatch.bank.internal.faults;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.raft.LocalRaftNode;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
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

  /** What it sends in place of its banker's message. */
  List<PeerMessage> rewrite(int to, PeerMessage peerMessage) {
    return switch (lie) {
      case WRONG_STATE ->
          List.of(peerMessage instanceof PeerMessage.Endorse e ? withWrongState(e) : peerMessage);
      case SIGNS_TWICE ->
          peerMessage instanceof PeerMessage.Endorse e
              ? List.of(withWrongState(e), peerMessage)
              : List.of(peerMessage);
      case WITHHOLDS_REVEALS ->
          peerMessage instanceof PeerMessage.Forward f
                  && f.command().command() instanceof Command.Reveal
              ? List.of()
              : List.of(peerMessage);
      case HOARDS ->
          peerMessage instanceof PeerMessage.Endorse || peerMessage instanceof PeerMessage.Blocks
              ? List.of()
              : List.of(peerMessage);
      case FORGES_BLOCKS ->
          List.of(
              peerMessage instanceof PeerMessage.Blocks blocks
                  ? withOtherIndex(blocks)
                  : peerMessage);
      case FORGES_SNAPSHOTS ->
          List.of(
              peerMessage instanceof PeerMessage.Raft r ? Forgery.withOtherStart(r) : peerMessage);
      case FEEDS_ANOTHER_BATCH, BACKS_BOTH_BATCHES ->
          to == victim ? mislead(peerMessage) : List.of(peerMessage);
      default -> List.of(peerMessage);
    };
  }

  /** What it answers behind its banker's back. */
  List<PeerMessage> answer(int from, PeerMessage peerMessage) {
    return lie == Lie.BACKS_BOTH_BATCHES
            && from == victim
            && peerMessage instanceof PeerMessage.Endorse e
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
    bank.councilState()
        .beacon()
        .openDraw()
        .ifPresent(d -> motions.add(new Command.Redraw(d.draw())));
    bank.conversations()
        .filter(all -> bank.founding().isLive())
        .ifPresent(
            all ->
                motions.add(
                    new Command.Clock(
                        all.clock().nextMove(), all.clock().now() + 86_400_000, Long.MAX_VALUE)));
    return motions.stream().filter(moved::add).map(m -> identity.sign(community, m)).toList();
  }

  /** Orders what it has held back between a draw's opening and its shares, if it leads. */
  void steer(Banker banker, long now) {
    LocalRaftNode order = Internals.field(banker, "raft");
    boolean drawing =
        banker.bank().councilState().beacon().openDraw().isPresent() && order.mayPropose();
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
  private PeerMessage withOtherIndex(PeerMessage.Blocks peerMessage) {
    if (peerMessage.storedBlocks().isEmpty()) {
      return peerMessage;
    }
    StoredBlock real = peerMessage.storedBlocks().get(0);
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
    return new PeerMessage.Blocks(
        List.of(new StoredBlock(endorse(other).endorsement(), real.commands(), real.standIns())));
  }

  private List<PeerMessage> mislead(PeerMessage peerMessage) {
    if (peerMessage instanceof PeerMessage.Raft raft) {
      return List.of(Forgery.withOtherBatches(raft));
    }
    return lie == Lie.BACKS_BOTH_BATCHES && peerMessage instanceof PeerMessage.Endorse
        ? List.of()
        : List.of(peerMessage);
  }

  private PeerMessage withWrongState(PeerMessage.Endorse peerMessage) {
    Checkpoint c = peerMessage.endorsement().checkpoint();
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

  private PeerMessage.Endorse endorse(Checkpoint checkpoint) {
    return new PeerMessage.Endorse(
        Certificate.endorsement(checkpoint, seat, identity.sign(checkpoint.line(community))));
  }
}
