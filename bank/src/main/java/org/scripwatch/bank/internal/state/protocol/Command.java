package org.scripwatch.bank.internal.state.protocol;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;

/**
 * What a member or a banker asks the bank to record. Each command carries a number that the bank
 * accepts only once from its signer, so a replay has no second effect.
 */
public sealed interface Command
    permits Command.Submit,
        Command.Propose,
        Command.Refuse,
        Command.Verdict,
        Command.OfBanker,
        Command.OfMembership,
        Command.Decree,
        Erased,
        Inherit,
        CarryOver,
        OutboxBatch {

  /** The command's kind, then its fields: what is signed and stored. */
  List<Object> fields();

  /** Reads what {@link #fields} wrote, or throws {@link IllegalArgumentException}. */
  static Command read(Line line) {
    String kind = line.text();
    return switch (kind) {
      case "submit", "send" -> Submit.read(kind, line);
      case "propose" -> new Propose(line.number());
      case "propose-many" -> new Propose(line.number(), true);
      case "verdict-at" -> Verdict.readAt(line);
      case "batch" -> OutboxBatch.read(line);
      case "abandon" -> new OfOutbox.Abandon(OutboxId.read(line), line.number());
      case "skip" -> new OfOutbox.Skip(OutboxId.read(line), line.number());
      case "refuse" -> new Refuse(line.number());
      case "verdict" -> Verdict.read(line);
      case "join" -> new Join(line.number(), line.text(), line.text());
      case "announce" ->
          new Announce(
              line.number(),
              line.text(),
              line.number(),
              line.hasNext() ? new Affiliation(line.text(), line.text()) : null);
      case "leave" -> new Leave(line.number());
      case "enact" -> new Enact(line.number(), line.text());
      case "lift" -> new Lift(line.number(), line.text());
      case "unseat" -> new Unseat(line.number(), line.text());
      case "expel-member" -> new ExpelMember(line.number(), line.text());
      case "erase" -> new Erase(line.number(), line.number());
      case "erased" -> Erased.read(line);
      case "carry-over" -> CarryOver.read(line);
      case "clock" -> new Clock(line.number(), line.number(), line.number());
      case "inherit" -> Inherit.read(line);
      case "take-seat" -> new TakeSeat(line.count(), line.text(), line.hash(), line.text());
      case "reveal" -> new Reveal(line.number(), line.hash(), line.hash());
      case "time-out" -> new TimeOut(line.number(), line.flag());
      case "tick" -> new Tick(line.number());
      case "expire" -> new Expire(line.number());
      case "dismiss" -> new Dismiss(line.text(), line.number());
      case "commit" -> new Commit(line.number(), line.hash());
      case "redraw" -> new Redraw(line.number());
      case "remind" -> new Remind(line.number());
      case "expel" -> new Expel(line.text(), line.text());
      default -> throw new IllegalArgumentException("no command is called " + kind);
    };
  }

  /** For the end of a chain of cases, so that a new kind of command is never taken for another. */
  static IllegalArgumentException unhandled(Command command) {
    return new IllegalArgumentException(
        "the bank has no rule for the command " + command.fields().get(0));
  }

  /** The first ledger format that has it. */
  default int format() {
    boolean isNew =
        this instanceof OutboxBatch
            || this instanceof OfOutbox
            || (this instanceof Propose propose && propose.takesMany())
            || (this instanceof Verdict verdict && verdict.index() != 0)
            || (this instanceof Announce here && here.node() != null);
    return isNew ? 3 : 1;
  }

  /** Whether bankers issue it; members issue the rest. */
  default boolean isFromBanker() {
    return this instanceof OfBanker;
  }

  /** What only a banker may issue. */
  sealed interface OfBanker extends Command
      permits OfDraw, Lapse, TimeOut, Tick, Clock, Remind, Expel, OfOutbox {}

  /** What brings a draw to its end. */
  sealed interface OfDraw extends OfBanker {}

  /** A banker's vote that a post or a member has run out of time. */
  sealed interface Lapse extends OfBanker {}

  /** What a member says of its own place in a live community. */
  sealed interface OfMembership extends Command {
    /** It must exceed that of the member's last such command. */
    long number();
  }

  /**
   * A poster commits to a post, or to a message.
   *
   * @param sequence counts the poster's posts from 1
   * @param reference the poster's own name for the post, such as its row in a file
   * @param message null for a plain post
   */
  record Submit(long sequence, String reference, String text, @Nullable MessageDetails message)
      implements Command {
    /** A plain post. */
    public Submit(long sequence, String reference, String text) {
      this(sequence, reference, text, null);
    }

    static Submit read(String kind, Line line) {
      return new Submit(
          line.number(),
          line.text(),
          line.text(),
          kind.equals("send") ? MessageDetails.read(line) : null);
    }

    /** What is left of it once it is erased. */
    public Submit withoutText() {
      return new Submit(
          sequence, RetryKey.in(reference), "", message == null ? null : message.withoutFields());
    }

    @Override
    public List<Object> fields() {
      return message == null
          ? List.of("submit", sequence, reference, text)
          : Stream.concat(Stream.of("send", sequence, reference, text), message.parts().stream())
              .toList();
    }
  }

  /**
   * A candidate volunteers in answer to a call.
   *
   * @param takesMany whether it takes a whole assignment, and not just its first check
   */
  record Propose(long call, boolean takesMany) implements Command {
    /** For one check. */
    public Propose(long call) {
      this(call, false);
    }

    @Override
    public List<Object> fields() {
      return List.of(takesMany ? "propose-many" : "propose", call);
    }
  }

  /** A candidate declines a call. */
  record Refuse(long call) implements Command {
    @Override
    public List<Object> fields() {
      return List.of("refuse", call);
    }
  }

  /**
   * The monitor that was hired in a call approves, or accuses with evidence.
   *
   * @param index in an assignment, the check that it accuses; it approves those before that
   */
  record Verdict(long call, @Nullable Violation violation, Grounds grounds, int index)
      implements Command {
    /** An approval, or an accusation that needs no other message. */
    public Verdict(long call, @Nullable Violation violation) {
      this(call, violation, Grounds.NONE);
    }

    /** On the first check, or the only one. */
    public Verdict(long call, @Nullable Violation violation, Grounds grounds) {
      this(call, violation, grounds, 0);
    }

    static Verdict read(Line line) {
      return new Verdict(line.number(), line.violation(), Grounds.read(line));
    }

    static Verdict readAt(Line line) {
      long call = line.number();
      int index = line.count();
      return new Verdict(call, line.violation(), Grounds.read(line), index);
    }

    /** The same on another check. */
    public Verdict at(int other) {
      return new Verdict(call, violation, grounds, other);
    }

    @Override
    public List<Object> fields() {
      List<Object> head =
          index == 0 ? List.of("verdict", call) : List.of("verdict-at", call, index);
      return grounds.after(Line.withViolation(head, violation));
    }
  }

  /** A banker opens its share of a draw, and commits to the hash of its next share. */
  record Reveal(long draw, Hash share, Hash nextCommitment) implements OfDraw {
    @Override
    public List<Object> fields() {
      return List.of("reveal", draw, share, nextCommitment);
    }
  }

  /** A banker votes that a call has waited long enough for its answers, or for its verdict. */
  record TimeOut(long call, boolean hired) implements OfBanker {
    @Override
    public List<Object> fields() {
      return List.of("time-out", call, hired);
    }
  }

  /** A banker votes that time should pass, since posts are waiting. */
  record Tick(long tick) implements OfBanker {
    @Override
    public List<Object> fields() {
      return List.of("tick", tick);
    }
  }

  /**
   * A banker votes on the time of a live community of messages.
   *
   * @param move the number of the move that it votes for
   * @param time what its stopwatch shows, in milliseconds
   * @param resumedAt what that showed when the bank came back from an outage; -1 if there was none
   */
  record Clock(long move, long time, long resumedAt) implements OfBanker {
    @Override
    public List<Object> fields() {
      return List.of("clock", move, time, resumedAt);
    }
  }

  /** A banker votes that a post has waited past its deadline. */
  record Expire(long post) implements Lapse {
    @Override
    public List<Object> fields() {
      return List.of("expire", post);
    }
  }

  /** A banker votes that a member has been away too long since its command with this number. */
  record Dismiss(String member, long number) implements Lapse {
    @Override
    public List<Object> fields() {
      return List.of("dismiss", member, number);
    }
  }

  /** A banker that was left out of the draws commits to the share with this number. */
  record Commit(long link, Hash commitment) implements OfDraw {
    @Override
    public List<Object> fields() {
      return List.of("commit", link, commitment);
    }
  }

  /** A banker votes that a draw has waited long enough for its shares. */
  record Redraw(long draw) implements OfDraw {
    @Override
    public List<Object> fields() {
      return List.of("redraw", draw);
    }
  }

  /** A banker that has restarted has the notices of the open calls given again. */
  record Remind(long reminder) implements OfBanker {
    @Override
    public List<Object> fields() {
      return List.of("remind", reminder);
    }
  }

  /** A banker proves that another has lied, with that one's endorsement and what contradicts it. */
  record Expel(String endorsement, String other) implements OfBanker {
    @Override
    public List<Object> fields() {
      return List.of("expel", endorsement, other);
    }
  }

  /** A newcomer enters, signing with the key that it names. */
  record Join(long number, String key, String ticket) implements OfMembership {
    @Override
    public List<Object> fields() {
      return List.of("join", number, key, ticket);
    }
  }

  /**
   * A member says where it is, and after which sequence number its posts go on.
   *
   * @param node the owner that it shares its tokens with from now on, if any
   */
  record Announce(long number, String address, long lastSequence, @Nullable Affiliation node)
      implements OfMembership {
    /** For a member that is its own owner. */
    public Announce(long number, String address, long lastSequence) {
      this(number, address, lastSequence, null);
    }

    @Override
    public List<Object> fields() {
      return node == null
          ? List.of("announce", number, address, lastSequence)
          : List.of("announce", number, address, lastSequence, node.key(), node.signature());
    }
  }

  /** A member leaves, and its tokens with it. */
  record Leave(long number) implements OfMembership {
    @Override
    public List<Object> fields() {
      return List.of("leave", number);
    }
  }

  /** What starts a new epoch. The operator signs it, or has signed the pass behind it. */
  sealed interface Decree extends Command {}

  /** The operator puts other norms in force. The numbers of its decrees must rise. */
  record Enact(long number, String norms) implements Decree {
    @Override
    public List<Object> fields() {
      return List.of("enact", number, norms);
    }
  }

  /** The operator lets a suspended member monitor again. */
  record Lift(long number, String member) implements Decree {
    @Override
    public List<Object> fields() {
      return List.of("lift", number, member);
    }
  }

  /** The operator has a member leave, and bars its key for good. */
  record ExpelMember(long number, String member) implements Decree {
    @Override
    public List<Object> fields() {
      return List.of("expel-member", number, member);
    }
  }

  /** The operator takes a banker's seat away. */
  record Unseat(long number, String banker) implements Decree {
    @Override
    public List<Object> fields() {
      return List.of("unseat", number, banker);
    }
  }

  /** The operator has a settled post's text and excerpts removed from every ledger. */
  record Erase(long number, long post) implements Decree {
    @Override
    public List<Object> fields() {
      return List.of("erase", number, post);
    }
  }

  /** A new banker takes the seat that its ticket is for, signing with the key that it names. */
  record TakeSeat(int seat, String key, Hash commitment, String ticket) implements Decree {
    @Override
    public List<Object> fields() {
      return List.of("take-seat", seat, key, commitment, ticket);
    }
  }
}
