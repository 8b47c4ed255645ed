package org.scripwatch.bank.internal.state.machine;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Dispute;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.OfOutbox;
import org.scripwatch.bank.internal.state.traffic.Traffic;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.Rulebook.OpenCall;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Applies the commands that bankers issue: shares of draws, votes on time-outs, and expulsions. */
public final class CouncilState {
  private final Epochs epochs;
  private final Rulebook rulebook;
  private final Admission admission;
  private final Optional<Conversations> conversations;
  private final Optional<Traffic> traffic;
  private final OptionalLong fixedSeed;
  private final Beacon beacon;
  private final Votes votes = new Votes();
  private BitSet expelled = new BitSet();
  private long reminders;

  CouncilState(
      Founding founding,
      Epochs epochs,
      Rulebook rulebook,
      Admission admission,
      Optional<Conversations> conversations,
      Optional<Traffic> traffic) {
    this.traffic = traffic;
    this.conversations = conversations;
    this.epochs = epochs;
    this.rulebook = rulebook;
    this.admission = admission;
    fixedSeed = founding.charter().seed();
    beacon = new Beacon(council(), founding.format());
  }

  /** The seats. An expelled banker's still counts towards the quorum's size, like a dead one's. */
  public Council council() {
    return epochs.council();
  }

  /** The shared randomness, to read. */
  public Beacon beacon() {
    return beacon;
  }

  /** Whether a seat was proved to have lied. */
  public boolean isExpelled(int seat) {
    return expelled.get(seat);
  }

  /** Whether a motion is open, and lacks this seat's vote. */
  public boolean awaitsVote(Command motion, int seat) {
    return isOpen(motion) && !votes.hasVoted(motion, seat);
  }

  /** The motion that time should pass once more. */
  public Command.Tick nextTick() {
    return new Command.Tick(rulebook.count(Incident.TICKS) + 1);
  }

  /** The command that repeats the notices of the open calls. */
  public Command.Remind nextReminder() {
    return new Command.Remind(reminders + 1);
  }

  boolean takesEffect(Command command, int seat) {
    if (expelled.get(seat)) {
      return false;
    } else if (command instanceof Command.Reveal reveal) {
      return reveal(seat, reveal);
    } else if (command instanceof Command.Commit commit) {
      return beacon.commit(seat, commit);
    } else if (command instanceof Command.Remind remind) {
      return remind(remind);
    } else if (command instanceof Command.Clock vote) {
      return conversations.filter(all -> all.vote(seat, vote, council())).isPresent();
    } else if (command instanceof Command.Expel expel) {
      return expel(expel);
    }
    return isOpen(command) && votes.vote(command, seat, council().quorum(), () -> carry(command));
  }

  /** Whatever now waits for randomness gets a draw, from the council that follows this block's. */
  void closeBlock(long block, Council before) {
    if (!before.seats().equals(council().seats())) {
      beacon.reseat(council());
      // The quorum is another now, so everybody votes again.
      votes.retain(motion -> false);
      conversations.ifPresent(all -> all.clock().forgetVotes());
    }
    if (rulebook.openDraw()) {
      beacon.want();
    }
    beacon.openIfWanted(block);
    votes.retain(this::isOpen);
  }

  private boolean reveal(int seat, Command.Reveal reveal) {
    if (!beacon.reveal(seat, reveal)) {
      return false;
    }
    if (beacon.openDraw().isEmpty()) {
      rulebook.draw(fixedSeed.orElseGet(beacon::seed));
    }
    return true;
  }

  private boolean remind(Command.Remind remind) {
    if (!remind.equals(nextReminder()) || rulebook.openCalls().isEmpty()) {
      return false;
    }
    reminders++;
    rulebook.repeatCalls();
    return true;
  }

  private boolean expel(Command.Expel expel) {
    Dispute dispute;
    try {
      dispute =
          new Dispute(Certificate.parse(expel.endorsement()), Certificate.parse(expel.other()));
    } catch (IllegalArgumentException noProof) {
      return false;
    }
    if (epochs.council(dispute.other().checkpoint().epoch()).flatMap(dispute::offence).isEmpty()
        || !council().seats().containsKey(dispute.seat())
        || expelled.get(dispute.seat())) {
      return false;
    }
    expelled.set(dispute.seat());
    beacon.bar(dispute.seat());
    return true;
  }

  private boolean isOpen(Command motion) {
    if (motion instanceof Command.TimeOut timeOut) {
      return rulebook.isOpen(callOf(timeOut));
    } else if (motion instanceof OfOutbox ofOutbox) {
      return traffic.filter(all -> all.outboxes().isOpen(ofOutbox)).isPresent();
    } else if (motion instanceof Command.Expire expire && isUnsettledMessage(expire.post())) {
      return traffic.orElseThrow().mayExpire(expire.post());
    } else if (motion instanceof Command.Lapse lapse) {
      return admission.isOpen(lapse);
    } else if (motion instanceof Command.Redraw redraw) {
      return beacon.openDraw().filter(open -> open.draw() == redraw.draw()).isPresent();
    }
    if (!(motion instanceof Command.Tick)) {
      throw Command.unhandled(motion);
    }
    return rulebook.mayTick() && motion.equals(nextTick());
  }

  private void carry(Command motion) {
    if (motion instanceof Command.TimeOut timeOut) {
      rulebook.timeOut(callOf(timeOut));
    } else if (motion instanceof OfOutbox ofOutbox) {
      traffic.orElseThrow().outboxes().carry(ofOutbox);
    } else if (motion instanceof Command.Expire expire && isUnsettledMessage(expire.post())) {
      traffic.orElseThrow().expire(expire.post());
    } else if (motion instanceof Command.Lapse lapse) {
      admission.carry(lapse);
    } else if (motion instanceof Command.Redraw) {
      beacon.redraw();
    } else if (motion instanceof Command.Tick) {
      rulebook.tick();
    } else {
      throw Command.unhandled(motion);
    }
  }

  private boolean isUnsettledMessage(long post) {
    return traffic.flatMap(all -> all.senderOfUnsettled(post)).isPresent();
  }

  private static OpenCall callOf(Command.TimeOut timeOut) {
    return new OpenCall(timeOut.call(), timeOut.hired());
  }

  void writeTo(StateWriter out) {
    beacon.writeTo(out.bits(expelled).number(reminders));
    votes.writeTo(out);
  }

  void readFrom(StateReader in) {
    expelled = in.bits();
    reminders = in.number();
    beacon.readFrom(in);
    votes.readFrom(in);
  }
}
