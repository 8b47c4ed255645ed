package org.scripwatch.bank.internal.state.machine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Epoch;
import org.scripwatch.bank.internal.state.certificate.EpochProof;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Inherit;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Applies the operator's commands. A block has one decree at most, which holds from the next block.
 */
public final class Decrees {

  private static final int MOST_SEATS = 10;

  /** Votes are kept in a bit for each seat. */
  private static final int LAST_SEAT = 9999;

  /** An epoch's line, with the block that ended the one before and the notice's path in that. */
  private record Begun(HashedText line, long block, String path) {}

  private final Founding founding;
  private final Rulebook rulebook;
  private final ToIntFunction<String> indexOf;
  private final Epochs epochs;
  private final Admission admission;
  private final Optional<Conversations> conversations;
  private final List<Begun> begun = new ArrayList<>();
  private long lastNumber;
  private long lastInherited;
  private @Nullable Signed passed;

  Decrees(
      Founding founding,
      Rulebook rulebook,
      Epochs epochs,
      ToIntFunction<String> indexOf,
      Admission admission,
      Optional<Conversations> conversations) {
    this.admission = admission;
    this.conversations = conversations;
    this.founding = founding;
    this.rulebook = rulebook;
    this.epochs = epochs;
    this.indexOf = indexOf;
  }

  /** The epochs after a given one that a ledger of this height can vouch for, one after another. */
  public Stream<EpochProof> epochProofs(
      int after, long height, LongFunction<Certificate> certificates) {
    return begun.stream()
        .skip(after)
        .takeWhile(epoch -> epoch.block() <= height)
        .map(
            epoch ->
                new EpochProof(
                    epoch.line().text(),
                    Seals.of(certificates.apply(epoch.block()).text(), epoch.path())));
  }

  /** The number of the operator's last decree. */
  public long lastNumber() {
    return lastNumber;
  }

  /** Whom the operator has expelled, to read. */
  public Expelled expelled() {
    return admission.expelled;
  }

  /** The block whose decree began an epoch; 0 for the first. */
  public long blockBefore(int epoch) {
    return epoch == 0 ? 0 : begun.get(epoch - 1).block();
  }

  /** Why an authentic decree cannot take effect, if it cannot. */
  public Optional<String> obstacle(Signed decree) {
    try {
      return Optional.ofNullable(obstacleTo(decree));
    } catch (BadInputException e) {
      return Optional.of("" + e.getMessage());
    }
  }

  @Nullable PublicKey keyOf(Signed decree) {
    if (decree.command() instanceof Command.TakeSeat take) {
      try {
        return PublicKey.parse(take.key());
      } catch (IllegalArgumentException noKey) {
        return null;
      }
    }
    return decree.signer().equals(Founding.OPERATOR)
        ? founding.governance().map(Founding.Governance::operator).orElse(null)
        : null;
  }

  boolean takesEffect(Signed decree) {
    try {
      if (passed != null || obstacleTo(decree) != null) {
        return false;
      }
    } catch (BadInputException e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        // Other bankers may have the custom condition, so this one must stop and not disagree.
        throw e;
      }
      return false;
    }
    if (decree.command() instanceof Command.Erase erase
        && conversations.filter(all -> !all.erase(erase.post())).isPresent()) {
      // It is no obstacle: the operator asks again, until the conversation's checks are over.
      return false;
    }
    passed = decree;
    if (decree.command() instanceof Command.Lift lift) {
      rulebook.lift(indexOf.applyAsInt(lift.member()));
    } else if (decree.command() instanceof Command.ExpelMember expel) {
      admission.expel(expel.member());
    }
    if (!(decree.command() instanceof Command.TakeSeat)) {
      lastNumber = numberOf(decree.command());
    }
    return true;
  }

  /** Each post of the community before is recorded once, in the order of their numbers. */
  boolean takesEffect(Inherit inherit) {
    long last = lastInherited;
    for (Inherit.Earlier post : inherit.posts()) {
      if (post.outcome().post() <= last || post.outcome().post() > founding.inheritedPosts()) {
        return false;
      }
      last = post.outcome().post();
    }
    lastInherited = last;
    return !inherit.posts().isEmpty();
  }

  /** Starts the next epoch if the block has a decree, and gives the notice of that. */
  Optional<Notice.Decreed> closeBlock() {
    if (passed == null) {
      return Optional.empty();
    }
    Council before = epochs.council();
    SortedMap<Integer, Founding.Seat> seats = new TreeMap<>(before.seats());
    if (passed.command() instanceof Command.TakeSeat take) {
      seats.put(
          take.seat(),
          new Founding.Seat(passed.signer(), PublicKey.parse(take.key()), take.commitment()));
    } else if (passed.command() instanceof Command.Unseat unseat) {
      seats.remove(before.seatOf(unseat.banker()));
    }
    Epoch next =
        new Epoch(
            new Council(before.community(), before.epoch() + 1, seats),
            Hash.of(passed.line()),
            rulebook.nextPost(),
            passed.command() instanceof Command.Enact enact ? enact.norms() : "");
    epochs.add(next);
    passed = null;
    return Optional.of(new Notice.Decreed(next.line()));
  }

  /** Keeps the way to a notice, so that a banker can show it however it came by its state. */
  void file(Notice.Decreed notice, long block, String path) {
    begun.add(new Begun(HashedText.of(notice.epoch()), block, path));
  }

  private @Nullable String obstacleTo(Signed decree) {
    Command command = decree.command();
    if (command instanceof Command.TakeSeat take) {
      return obstacleTo(take, decree.signer());
    } else if (numberOf(command) <= lastNumber) {
      return "a decree with a later number is on record; try again";
    } else if (command instanceof Command.Lift lift) {
      int member = indexOf.applyAsInt(lift.member());
      if (member == Rulebook.NOBODY) {
        return "no member is called " + lift.member();
      }
      return rulebook.isSuspended(member) ? null : lift.member() + " is not suspended";
    } else if (command instanceof Command.Erase erase) {
      return obstacleToErasing(erase.post());
    } else if (command instanceof Command.ExpelMember expel) {
      return obstacleToExpelling(expel.member());
    } else if (command instanceof Command.Unseat unseat) {
      if (epochs.council().seatOf(unseat.banker()) == Rulebook.NOBODY) {
        return "no banker is called " + unseat.banker();
      }
      return epochs.council().seats().size() > 1 ? null : "the last banker cannot go";
    }
    if (!(command instanceof Command.Enact enact)) {
      throw Command.unhandled(command);
    }
    Norms norms = Norms.parse(enact.norms(), "the decree's norms");
    Conversations.requireUsable(norms, founding.takesMessages(), true);
    return founding.takesMessages()
            && !founding.hasAssignments()
            && Rules.of(norms).matching().version() > 2
        ? "a ledger of format 2 cannot apply norms of version 3 to messages; restore upgrades it"
        : null;
  }

  private @Nullable String obstacleToExpelling(String name) {
    Roster.Member member = admission.lastCalled(name).orElse(null);
    if (!canExpel()) {
      return "a ledger of format 1 cannot expel a member; " + Founding.WAY_TO_UPGRADE;
    } else if (member == null) {
      return "no member is called " + name;
    }
    return expelled().includes(member.key()) ? name + " is expelled already" : null;
  }

  private boolean canExpel() {
    return founding.isLive() && founding.format() > 1;
  }

  private @Nullable String obstacleToErasing(long post) {
    if (!founding.canErase()) {
      return "a ledger of format 1 cannot erase a post; "
          + Founding.WAY_TO_UPGRADE
          + ", which leaves all texts behind";
    } else if (post < 1 || post >= rulebook.nextPost()) {
      return "no post has the number " + post;
    } else if (post <= founding.inheritedPosts() && !founding.takesMessages()) {
      return "post "
          + post
          + " is from before the restore, so its text is only in older folders and backups";
    }
    return rulebook.membership().postsInFlight().contains(post)
            || conversations.flatMap(all -> all.senderOfUnsettled(post)).isPresent()
        ? "post " + post + " is not settled yet; erase it once it has its outcome"
        : null;
  }

  private @Nullable String obstacleTo(Command.TakeSeat take, String name) {
    OptionalLong serial =
        Pass.honoured(take.ticket(), founding, Pass.Kind.BANKER, name, PublicKey.parse(take.key()));
    if (!serial.equals(OptionalLong.of(take.seat()))
        || take.seat() < 0
        || take.seat() > LAST_SEAT
        || !name.equals(Council.nameFor(take.seat()))) {
      return "the invitation is not for this seat";
    } else if (epochs.holderOf(take.seat()).isPresent()
        || epochs.council().seatOf(name) != Rulebook.NOBODY) {
      return "the seat of " + name + " has been taken before";
    }
    return epochs.council().seats().size() < MOST_SEATS
        ? null
        : "a bank has " + MOST_SEATS + " seats at most";
  }

  /** Each of the operator's decrees has its number right after its kind. */
  private static long numberOf(Command decree) {
    return (Long) decree.fields().get(1);
  }

  void writeTo(StateWriter out, List<HashedText> bulk) {
    out.number(lastNumber).each(begun, epoch -> out.number(epoch.block()).text(epoch.path()));
    begun.forEach(epoch -> bulk.add(epoch.line()));
    founding.succession().ifPresent(from -> out.number(lastInherited));
    if (canExpel()) {
      bulk.add(expelled().bulk());
    }
  }

  void readFrom(StateReader in, Iterator<HashedText> bulk) {
    lastNumber = in.number();
    in.each(() -> begun.add(new Begun(bulk.next(), in.number(), in.text())));
    founding.succession().ifPresent(from -> lastInherited = in.number());
    if (canExpel()) {
      expelled().readFrom(bulk.next());
    }
    begun.forEach(epoch -> epochs.add(Epoch.parse(founding.community(), epoch.line().text())));
  }
}
