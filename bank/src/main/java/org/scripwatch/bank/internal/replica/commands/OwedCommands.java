package org.scripwatch.bank.internal.replica.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Dispute;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Beacon;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Lockstep;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * The commands that a banker owes the bank. They follow from the state alone, so a banker that has
 * restarted or resynchronised just carries on.
 */
public final class OwedCommands {
  private static final long SHARE_PATIENCE_MILLIS = 1000;
  private static final long REPEAT_MILLIS = 1000;

  private final Identity identity;
  private final int seat;
  private final BankerConfig config;
  private final CommandPool pool;
  private final Optional<Deadlines> deadlines;
  private final TimeVotes timeVotes;
  private final OutboxWatch outboxes;
  private final Map<Command, Long> issued = new HashMap<>();
  private final Map<Integer, Command.Expel> proofs = new TreeMap<>();
  private Map<Command, Long> openSince = new HashMap<>();
  private long ticksAtStart;

  /** The calls that were open at the start, whose notices went with the banker's memory. */
  private final List<Rulebook.OpenCall> forgotten;

  private final Command.Remind reminder;

  public OwedCommands(
      Identity identity,
      int seat,
      BankerConfig config,
      CommandPool pool,
      TimeVotes timeVotes,
      OutboxWatch outboxes,
      Bank bank) {
    this.outboxes = outboxes;
    this.timeVotes = timeVotes;
    this.identity = identity;
    this.seat = seat;
    this.config = config;
    this.pool = pool;
    deadlines = config.live().map(Deadlines::new);
    ticksAtStart = bank.rulebook().ticksSinceSettlement();
    forgotten = bank.rulebook().openCalls();
    reminder = bank.councilState().nextReminder();
  }

  public void accuse(Dispute proof) {
    proofs.putIfAbsent(
        proof.seat(), new Command.Expel(proof.endorsement().text(), proof.other().text()));
  }

  /** What is owed at once. */
  public List<Command> prompt(Bank bank, long certifiedBlock, long now) {
    List<Command> owed = new ArrayList<>();
    Beacon beacon = bank.councilState().beacon();
    // Only when the posts are certified may anybody learn the draw that decides them.
    beacon
        .openDraw()
        .filter(open -> open.block() <= certifiedBlock)
        .ifPresent(
            open ->
                beacon
                    .shareAwaited(seat)
                    .ifPresent(
                        link ->
                            owed.add(
                                new Command.Reveal(
                                    open.draw(),
                                    identity.share(link),
                                    identity.commitment(link + 1)))));
    beacon
        .commitmentAllowed(seat)
        .ifPresent(link -> owed.add(new Command.Commit(link, identity.commitment(link))));
    Command tick = bank.councilState().nextTick();
    if (deadlines.isEmpty()
        && bank.rulebook().needsTick()
        && stall(bank, now).isEmpty()
        && bank.councilState().awaitsVote(tick, seat)) {
      owed.add(tick);
    }
    timeVotes.owed(bank).ifPresent(owed::add);
    proofs.keySet().removeIf(bank.councilState()::isExpelled);
    proofs.keySet().retainAll(bank.council().seats().keySet());
    owed.addAll(proofs.values());
    if (reminder.equals(bank.councilState().nextReminder())
        && forgotten.stream().anyMatch(bank.rulebook()::isOpen)) {
      owed.add(reminder);
    }
    return notJustIssued(owed, now);
  }

  /**
   * The votes against whatever has waited too long. A banker that holds the awaited command itself
   * does not vote: then it is the leader who is late.
   */
  public List<Command> overdue(Bank bank, long certifiedBlock, long now) {
    Map<Command, Long> stillOpen = new HashMap<>();
    List<Command> motions = new ArrayList<>();
    for (Rulebook.OpenCall call :
        config.timeOut().isEmpty() ? List.<Rulebook.OpenCall>of() : bank.rulebook().openCalls()) {
      Command motion = new Command.TimeOut(call.call(), call.hired());
      if (waited(motion, stillOpen, now) >= config.timeOut().get().toMillis()
          && !pool.anyMatch(command -> answers(command, call, bank))) {
        motions.add(motion);
      }
    }
    Beacon.OpenDraw draw = bank.councilState().beacon().openDraw().orElse(null);
    if (draw != null && draw.block() <= certifiedBlock) {
      Command motion = new Command.Redraw(draw.draw());
      if (waited(motion, stillOpen, now) >= SHARE_PATIENCE_MILLIS
          && !pool.anyMatch(command -> reveals(command, bank))) {
        motions.add(motion);
      }
    }
    openSince = stillOpen;
    deadlines.ifPresent(clocks -> motions.addAll(clocks.due(bank, now)));
    motions.addAll(outboxes.overdue(bank, now));
    issued.values().removeIf(when -> now - when >= REPEAT_MILLIS);
    motions.removeIf(motion -> !bank.councilState().awaitsVote(motion, seat));
    return notJustIssued(motions, now);
  }

  /** While the bank itself cannot move, nobody else is late. */
  public void restartClocks(long now) {
    outboxes.restartClocks(now);
    openSince.clear();
  }

  /** Why the waiting posts do not move, after many time units. A live community ticks on. */
  public Optional<String> stall(Bank bank, long now) {
    Rulebook rulebook = bank.rulebook();
    ticksAtStart = Math.min(ticksAtStart, rulebook.ticksSinceSettlement());
    long ticks = rulebook.ticksSinceSettlement() - ticksAtStart;
    long timeUnits = deadlines.map(clocks -> clocks.quietUnits(now)).orElse(ticks);
    return timeUnits < Lockstep.HOPELESS_TICKS || !rulebook.needsTick()
        ? Optional.empty()
        : Optional.of(
            "%d ticks in a row settled nothing: %d posts wait for a volunteer, and %d for a token"
                .formatted(
                    ticks, rulebook.waitingFor(Wait.VOLUNTEER), rulebook.waitingFor(Wait.TOKEN)));
  }

  private long waited(Command motion, Map<Command, Long> stillOpen, long now) {
    long since = openSince.getOrDefault(motion, now);
    stillOpen.put(motion, since);
    return now - since;
  }

  private List<Command> notJustIssued(List<Command> commands, long now) {
    commands.removeIf(command -> issued.putIfAbsent(command, now) != null);
    return commands;
  }

  private static boolean answers(Signed signed, Rulebook.OpenCall call, Bank bank) {
    Command command = signed.command();
    long number = call.call();
    if (command instanceof Command.Verdict verdict && verdict.call() == number) {
      return bank.rulebook().checkOf(bank.indexOf(signed.signer()), number).isPresent();
    }
    return ((command instanceof Command.Propose propose && propose.call() == number)
            || command.equals(new Command.Refuse(number)))
        && bank.rulebook().awaitsAnswer(number, bank.indexOf(signed.signer()));
  }

  private static boolean reveals(Signed signed, Bank bank) {
    int seat = bank.council().seatOf(signed.signer());
    return signed.command() instanceof Command.Reveal reveal
        && seat != Rulebook.NOBODY
        && bank.councilState().beacon().accepts(seat, reveal);
  }
}
