package org.scripwatch.agents.internal.banker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.bank.Block;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.certificate.Seals;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.Wait;
import org.scripwatch.scrip.internal.rules.Lockstep;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * A banker works in turns. It admits the commands that have arrived, has them ordered, applies and
 * certifies them, commits once, and only then tells anybody. So the busier it is, the larger its
 * batches, and what a member has been told survives a crash.
 */
public final class Banker {
  private record Certified(Block block, Certificate certificate) {}

  private record Resent(String poster, long sequence) {}

  private final Identity identity;
  private final Founding founding;
  private final int seat;
  private final Bank bank;
  private final Ledger ledger;
  private final Sequencer sequencer;
  private final Timekeeper timekeeper;
  private final Outbox outbox;

  private final List<Signed> admitted = new ArrayList<>();
  private final List<Resent> resent = new ArrayList<>();
  private final List<Certified> untold = new ArrayList<>();

  /** Takes up a seat; with no time-out, calls wait for ever. */
  public Banker(
      Identity identity,
      Founding founding,
      Ledger ledger,
      Sequencer sequencer,
      Optional<Duration> timeOut,
      Outbox outbox) {
    this.identity = identity;
    this.founding = founding;
    this.seat = founding.seatOf(identity.name());
    if (seat == Rulebook.NOBODY
        || !founding.seats().get(seat).key().toString().equals(identity.publicKey().toString())) {
      throw new IllegalArgumentException("the founding record has no seat for this key");
    }
    this.bank = new Bank(founding);
    this.ledger = ledger;
    this.sequencer = sequencer;
    this.timekeeper = new Timekeeper(timeOut);
    this.outbox = outbox;
  }

  /** Takes a command for the next turn, or says why not. */
  public Optional<String> admit(Signed signed) {
    Optional<String> objection = bank.objection(signed);
    if (objection.isPresent()) {
      return objection;
    }
    if (signed.command() instanceof Command.Submit submit
        && submit.sequence() <= bank.lastSequence(founding.indexOf(signed.signer()))) {
      resent.add(new Resent(signed.signer(), submit.sequence()));
    } else {
      admitted.add(signed);
    }
    return Optional.empty();
  }

  /** Votes against the calls that have waited too long, in the next turn. */
  public void watchClock(long nowMillis) {
    timekeeper.overdue(bank.rulebook().openCalls(), nowMillis).forEach(this::issue);
  }

  /** Takes a turn, and says whether there is more to do without waiting for a message. */
  public boolean turn() {
    while (!admitted.isEmpty()) {
      sequencer.propose(drain(admitted), this::record);
    }
    if (!untold.isEmpty()) {
      ledger.commit();
      drain(untold).forEach(this::tell);
      tickIfStuck();
    }
    drain(resent).forEach(this::tellAgain);
    return !admitted.isEmpty() || !resent.isEmpty();
  }

  /** The state after the last turn. */
  public Bank bank() {
    return bank;
  }

  private void record(List<Signed> batch) {
    batch.forEach(bank::apply);
    bank.closeBlock().ifPresent(this::certify);
  }

  private void certify(Block block) {
    String signature = identity.sign(block.checkpoint().line(founding.community()));
    Certificate certificate =
        new Certificate(block.checkpoint(), new TreeMap<>(Map.of(seat, signature)));
    ledger.append(block, certificate);
    untold.add(new Certified(block, certificate));
    // Only now that the posts are certified may anybody learn the draw that decides them.
    bank.drawAwaiting(seat)
        .ifPresent(
            draw ->
                issue(
                    new Command.Reveal(draw, identity.share(draw), identity.commitment(draw + 1))));
  }

  private void tell(Certified certified) {
    Block block = certified.block();
    String certificate = certified.certificate().text();
    for (int i = 0; i < block.notices().size(); i++) {
      outbox.send(block.notices().get(i), Seals.of(certificate, block.tree().path(i)));
    }
  }

  /** A post that is still in flight needs no answer yet: its outcome is on its way. */
  private void tellAgain(Resent post) {
    ledger
        .find(post.poster(), post.sequence())
        .ifPresent(settled -> outbox.send(settled.notice(), settled.seal()));
  }

  private static <T> List<T> drain(List<T> queue) {
    List<T> all = List.copyOf(queue);
    queue.clear();
    return all;
  }

  private void tickIfStuck() {
    Rulebook rulebook = bank.rulebook();
    if (!rulebook.needsTick()) {
      return;
    }
    if (rulebook.ticksSinceSettlement() < Lockstep.HOPELESS_TICKS) {
      issue(bank.nextTick());
    } else {
      outbox.stalled(
          "%d ticks in a row settled nothing: %d posts wait for a volunteer, and %d for a token"
              .formatted(
                  rulebook.ticksSinceSettlement(),
                  rulebook.waitingFor(Wait.VOLUNTEER),
                  rulebook.waitingFor(Wait.TOKEN)));
    }
  }

  private void issue(Command command) {
    admitted.add(identity.sign(founding.community(), command));
  }
}
