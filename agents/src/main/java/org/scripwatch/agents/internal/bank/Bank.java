package org.scripwatch.agents.internal.bank;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.scripwatch.agents.internal.certificate.Checkpoint;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.certificate.NoticeTree;
import org.scripwatch.agents.internal.keys.PublicKey;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.Rulebook.OpenCall;
import org.scripwatch.scrip.internal.rules.Start;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Runs the rulebook on signed commands, and gathers those that take effect into blocks. */
public final class Bank {
  private final Founding founding;
  private final Docket docket;
  private final Rulebook rulebook;
  private final Beacon beacon;
  private final Ballots ballots;

  private final List<Entry> entries = new ArrayList<>();
  private long blocks;
  private long position;
  private Hash log;

  /** The bank as it was founded. */
  public Bank(Founding founding) {
    this.founding = founding;
    docket = new Docket(founding);
    rulebook = new Rulebook(founding.settings(), Start.equal(founding.settings()), docket::note);
    beacon = new Beacon(founding);
    ballots = new Ballots(founding.quorum());
    log = founding.community();
  }

  /** What is wrong with a command's origin or size, if anything. No such one may be applied. */
  public Optional<String> objection(Signed signed) {
    if (!signed.community().equals(founding.community())) {
      return Optional.of("the command names another community");
    }
    int signer = signer(signed);
    if (signer == NOBODY) {
      return Optional.of("the signer is unknown");
    }
    Optional<String> excess = Limits.excess(signed.command());
    if (excess.isPresent()) {
      return excess;
    }
    PublicKey key =
        signed.command().isFromBanker()
            ? founding.seats().get(signer).key()
            : founding.members().get(signer).key();
    return key.signed(signed.line(), signed.signature())
        ? Optional.empty()
        : Optional.of("the signature is wrong");
  }

  /** Applies an authentic command. One that has no effect gives false and is not recorded. */
  public boolean apply(Signed signed) {
    Hash hash = Entry.chain(log, signed);
    if (!takesEffect(signed.command(), signer(signed), hash)) {
      return false;
    }
    log = hash;
    entries.add(new Entry(++position, signed, hash));
    return true;
  }

  /** Ends the block, if it has an entry. Whatever now waits for randomness gets a draw. */
  public Optional<Block> closeBlock() {
    if (entries.isEmpty()) {
      return Optional.empty();
    }
    if (rulebook.openDraw()) {
      beacon.open();
    }
    ballots.retain(this::isOpen);
    List<Notice> notices = docket.takeNotices();
    NoticeTree tree = new NoticeTree(notices);
    Checkpoint checkpoint = new Checkpoint(++blocks, position, log, stateHash(), tree.root());
    Block block = new Block(checkpoint, List.copyOf(entries), notices, tree);
    entries.clear();
    return Optional.of(block);
  }

  private int signer(Signed signed) {
    return signed.command().isFromBanker()
        ? founding.seatOf(signed.signer())
        : founding.indexOf(signed.signer());
  }

  private boolean takesEffect(Command command, int signer, Hash entry) {
    if (command instanceof Command.Submit submit) {
      return submit(signer, submit, entry);
    } else if (command instanceof Command.Propose propose) {
      return rulebook.answer(propose.call(), signer, true);
    } else if (command instanceof Command.Refuse refuse) {
      return rulebook.answer(refuse.call(), signer, false);
    } else if (command instanceof Command.Verdict verdict) {
      return verdict(signer, verdict);
    } else if (command instanceof Command.Reveal reveal) {
      return reveal(signer, reveal);
    } else if (command instanceof Command.TimeOut timeOut) {
      return isOpen(timeOut) && ballots.vote(timeOut, signer, () -> rulebook.timeOut(of(timeOut)));
    } else {
      return isOpen(command) && ballots.vote(command, signer, rulebook::tick);
    }
  }

  private boolean submit(int poster, Command.Submit submit, Hash entry) {
    if (!docket.file(rulebook.nextPost(), poster, submit, entry)) {
      return false;
    }
    rulebook.submit(poster);
    return true;
  }

  private boolean verdict(int monitor, Command.Verdict verdict) {
    OptionalLong post = rulebook.postCheckedBy(monitor, verdict.call());
    return post.isPresent()
        && rulebook.verdict(
            verdict.call(), monitor, docket.weigh(post.getAsLong(), verdict.violation()));
  }

  private boolean reveal(int seat, Command.Reveal reveal) {
    if (!beacon.reveal(seat, reveal)) {
      return false;
    }
    if (beacon.isComplete()) {
      rulebook.draw(founding.charter().seed().orElseGet(beacon::seed));
    }
    return true;
  }

  private boolean isOpen(Command motion) {
    return motion instanceof Command.TimeOut timeOut
        ? rulebook.isOpen(of(timeOut))
        : rulebook.mayTick() && motion.equals(nextTick());
  }

  private static OpenCall of(Command.TimeOut timeOut) {
    return new OpenCall(timeOut.call(), timeOut.hired());
  }

  private Hash stateHash() {
    StateWriter out = new StateWriter();
    rulebook.writeTo(out);
    docket.writeTo(out);
    beacon.writeTo(out);
    ballots.writeTo(out);
    return Hash.of(out.toBytes());
  }

  /** The motion that time should pass once more. */
  public Command.Tick nextTick() {
    return new Command.Tick(rulebook.count(Incident.TICKS) + 1);
  }

  /** The number of the open draw, if it still needs this seat's share. */
  public OptionalLong drawAwaiting(int seat) {
    return beacon.awaits(seat);
  }

  /** How many of a member's posts are on record. */
  public long lastSequence(int member) {
    return docket.lastSequence(member);
  }

  /** The record that this bank started from. */
  public Founding founding() {
    return founding;
  }

  /** The mechanism's state, to read; only {@link #apply} may change it. */
  public Rulebook rulebook() {
    return rulebook;
  }

  /** A copy of the figures that callers report. */
  public Standing standing() {
    return Standing.of(founding, rulebook, position, log);
  }
}
