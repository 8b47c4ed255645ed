package org.scripwatch.agents.internal.faults;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.banker.Memo;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Checkpoint;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Signed;

/** Stands between a real banker and the network, with that banker's key. */
final class Liar {
  Lie lie = Lie.NONE;

  private final Identity identity;
  private final int seat;
  private final int victim;
  private final Hash community;
  private final Set<Command> moved = new HashSet<>();

  Liar(Identity identity, int seat, Council council) {
    this.identity = identity;
    this.seat = seat;
    victim = (seat + 1) % council.seats().size();
    community = council.community();
  }

  boolean hides(Signed signed) {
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
      case FORGES_SNAPSHOTS ->
          List.of(memo instanceof Memo.Raft r ? Forgery.withOtherState(r) : memo);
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

  private Memo endorse(Checkpoint checkpoint) {
    return new Memo.Endorse(
        Certificate.endorsement(checkpoint, seat, identity.sign(checkpoint.line(community))));
  }
}
