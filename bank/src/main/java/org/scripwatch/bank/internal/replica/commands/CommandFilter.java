package org.scripwatch.bank.internal.replica.commands;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Predicate;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.Outgoing;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.keys.Verifier;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Roster;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** Decides which commands enter a banker's pool. */
public final class CommandFilter {
  private final CommandPool pool;
  private final Ledger ledger;
  private final Outgoing outgoing;
  private final Optional<RateLimit> rateLimit;
  private final WaitingMessages waiting;
  private final OutboxWatch outboxes;
  private final Verifier verifier;

  public CommandFilter(
      CommandPool pool,
      Ledger ledger,
      Outgoing outgoing,
      OutboxWatch outboxes,
      BankerConfig config) {
    this.outboxes = outboxes;
    this.pool = pool;
    this.ledger = ledger;
    this.outgoing = outgoing;
    verifier = config.verifier();
    waiting = new WaitingMessages(pool);
    rateLimit = config.live().map(live -> new RateLimit(live.postsPerMinute(), pool));
  }

  /** The key against which admitting a command would verify it; none for one that is known. */
  public Optional<PublicKey> keyToVerify(Signed signed, Bank bank) {
    return pool.holds(signed) || pool.tookEffect(signed)
        ? Optional.empty()
        : Optional.ofNullable(bank.keyOf(signed));
  }

  /** Takes a command from its signer, or says why not. */
  public Optional<String> admit(
      Signed signed, Predicate<PublicKey> isSignedBy, Bank bank, long now) {
    if (pool.holds(signed)) {
      return Optional.empty();
    }
    Optional<String> objection =
        bank.objection(signed, key -> pool.tookEffect(signed) || isSignedBy.test(key));
    if (objection.isPresent()) {
      return tellsLeaverAgain(signed, isSignedBy, bank) ? Optional.empty() : objection;
    } else if (signed.command() instanceof Command.Decree) {
      return admitDecree(signed, bank, now);
    } else if (signed.command() instanceof OutboxBatch batch) {
      outboxes.heard(signed.signer(), batch, now);
    }
    if (signed.command() instanceof Command.Submit submit
        && submit.sequence() <= bank.lastSequence(bank.indexOf(signed.signer()))) {
      return tellAgain(signed.signer(), submit.sequence(), bank);
    } else if (!pool.tookEffect(signed)
        && !bank.isSpent(signed)
        && isWithinShare(signed, bank, now)) {
      if (signed.command() instanceof Command.Submit && bank.founding().takesMessages()) {
        waiting.add(signed, requireNonNull(bank.keyOf(signed)), bank, now);
      } else {
        hold(signed, bank, now);
      }
    }
    return Optional.empty();
  }

  /** Takes a command that another banker has passed on. */
  public void takeOver(PeerMessage.Forward forward, boolean leading, Bank bank, long now) {
    Signed command = forward.command();
    // The sender may have missed it in a snapshot, and will blame a leader that stays silent.
    boolean wanted = (forward.overdue() && leading) || !pool.wasOrdered(command);
    if (wanted
        && !pool.holds(command)
        && !bank.isSpent(command)
        && bank.objection(command, verifier.signersOf(command)).isEmpty()) {
      hold(command, bank, now);
    }
  }

  /** Lets in the messages whose predecessors have come. */
  public void releaseWaiting(Bank bank, long now) {
    waiting.release(bank, now);
  }

  public void hold(Signed authentic, Bank bank, long now) {
    pool.add(authentic, requireNonNull(bank.keyOf(authentic)), now);
  }

  /** A member that is made to leave goes with its last outcome, and may have missed that notice. */
  private boolean tellsLeaverAgain(Signed signed, Predicate<PublicKey> isSignedBy, Bank bank) {
    return signed.command() instanceof Command.Submit submit
        && signed.community().equals(bank.founding().community())
        && bank.indexOf(signed.signer()) == Rulebook.NOBODY
        && bank.lastCalled(signed.signer())
            .filter(leaver -> isSignedBy.test(leaver.key()))
            .map(leaver -> tellsOutcome(leaver, submit.sequence()))
            .orElse(false);
  }

  private boolean tellsOutcome(Roster.Member poster, long sequence) {
    Optional<Ledger.Settled> settled =
        ledger
            .find(poster.name(), sequence)
            .filter(found -> sequence > 0 && found.notice().post() >= poster.firstPost());
    settled.ifPresent(found -> outgoing.tell(found.notice(), found.seal()));
    return settled.isPresent();
  }

  /** A post that is still in flight needs no answer yet: its outcome is on its way. */
  private Optional<String> tellAgain(String poster, long sequence, Bank bank) {
    boolean skipped =
        !tellsOutcome(requireNonNull(bank.roster().find(poster)), sequence)
            && bank.last().block() == ledger.height()
            && bank.openPosts().find(poster, submit -> submit.sequence() == sequence).isEmpty();
    return skipped
        ? Optional.of(
            "the sequence number was skipped; this member's posts go on after "
                + bank.lastSequence(bank.indexOf(poster)))
        : Optional.empty();
  }

  private Optional<String> admitDecree(Signed authentic, Bank bank, long now) {
    if (bank.epochs().followFrom(authentic)) {
      return Optional.empty();
    }
    Optional<String> obstacle = bank.decrees().obstacle(authentic);
    if (obstacle.isEmpty()) {
      hold(authentic, bank, now);
    }
    return obstacle;
  }

  private boolean isWithinShare(Signed authentic, Bank bank, long now) {
    return rateLimit
        .map(gate -> gate.lets(authentic, requireNonNull(bank.keyOf(authentic)), bank, now))
        .orElse(true);
  }
}
