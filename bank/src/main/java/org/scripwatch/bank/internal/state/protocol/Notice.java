package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Wait;

/** What the bank tells a member. A member acts on a notice only if its {@link Seal} holds. */
public sealed interface Notice
    permits Notice.Recorded,
        Notice.Waiting,
        Notice.Called,
        Notice.Hired,
        Notice.Rejected,
        Notice.Decided,
        Notice.Published,
        Notice.Breached,
        Notice.Undecided,
        Notice.Welcomed,
        Notice.Absent,
        Notice.Decreed,
        OutboxReceipt {

  /** The notice's kind, then its fields: what the bankers certify. */
  List<Object> fields();

  /** The member whom it concerns. */
  String member();

  /** The text that is certified. */
  default String line() {
    return Line.of(fields().toArray());
  }

  /** The bank has recorded a member's submission under the number {@code post}. */
  record Recorded(String member, long sequence, long post) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("recorded", member, sequence, post);
    }
  }

  /** A member's post cannot move yet. */
  record Waiting(String member, long sequence, long post, Wait reason) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("waiting", member, sequence, post, Words.of(reason));
    }
  }

  /**
   * A member is asked to monitor. It learns nothing of the post until it is hired.
   *
   * @param balance the member's units, with the rewards reserved for it
   */
  record Called(String member, long call, int balance) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("called", member, call, balance);
    }
  }

  /**
   * A member's proposal is accepted.
   *
   * @param request what to check in a conversation, in place of the text; null for a plain post
   * @param assignment the checks for a monitor that takes many, in place of both
   */
  record Hired(
      String member,
      long call,
      long post,
      String text,
      @Nullable CheckRequest request,
      @Nullable Assignment assignment)
      implements Notice {
    /** For a plain post. */
    public Hired(String member, long call, long post, String text) {
      this(member, call, post, text, null, null);
    }

    /** For one check. */
    public Hired(String member, long call, long post, String text, @Nullable CheckRequest request) {
      this(member, call, post, text, request, null);
    }

    /**
     * Reads the {@link #line} of a hire for an assignment, or throws {@link
     * IllegalArgumentException}.
     */
    public static Hired parseAssigned(String text) {
      Line line = Line.read(text);
      line.text();
      try {
        return new Hired(
            line.text(), line.number(), line.number(), "", null, Assignment.read(line));
      } catch (IndexOutOfBoundsException noSuchMessage) {
        throw new IllegalArgumentException(
            "a check names a message that is not there", noSuchMessage);
      }
    }

    /** Its checks in conversations; none for a plain post. */
    public List<CheckRequest> checks() {
      return assignment != null
          ? assignment.checks()
          : request == null ? List.of() : List.of(request);
    }

    /** Checks, and gives the verdict of an honest monitor. */
    public Command.Verdict judge(Norms norms) {
      return checks().isEmpty()
          ? new Command.Verdict(call, norms.check(text).orElse(null))
          : new Assignment(checks()).judge(call, norms, index -> true);
    }

    @Override
    public List<Object> fields() {
      List<Object> fields =
          new ArrayList<>(List.of(assignment == null ? "hired" : "assigned", member, call, post));
      if (assignment != null) {
        fields.add(assignment.line());
      } else {
        fields.add(text);
        fields.addAll(request == null ? List.of() : request.fields());
      }
      return fields;
    }
  }

  /** A member's proposal is not needed. */
  record Rejected(String member, long call) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("rejected", member, call);
    }
  }

  /**
   * A member's post is settled.
   *
   * @param monitor who gave the deciding verdict, if the post was checked
   * @param fingerprint of a live message's signed submission, so that a seal vouches for all that
   *     the message says
   * @param outbox for a message that a container submitted. The member is then the agent that sent
   *     it, and the sequence number is the outbox's.
   */
  record Decided(
      String member,
      long sequence,
      long post,
      Outcome outcome,
      @Nullable String monitor,
      @Nullable Violation violation,
      @Nullable Hash fingerprint,
      @Nullable OutboxId outbox)
      implements Notice {
    /** For anything but a live message. */
    public Decided(
        String member,
        long sequence,
        long post,
        Outcome outcome,
        @Nullable String monitor,
        @Nullable Violation violation) {
      this(member, sequence, post, outcome, monitor, violation, null, null);
    }

    /** For what a member has submitted itself. */
    public Decided(
        String member,
        long sequence,
        long post,
        Outcome outcome,
        @Nullable String monitor,
        @Nullable Violation violation,
        @Nullable Hash fingerprint) {
      this(member, sequence, post, outcome, monitor, violation, fingerprint, null);
    }

    @Override
    public List<Object> fields() {
      List<Object> fields = new ArrayList<>(9);
      if (fingerprint == null) {
        fields.add("decided");
      } else if (outbox == null) {
        Collections.addAll(fields, "decided-message", fingerprint);
      } else {
        Collections.addAll(fields, "decided-entry", fingerprint, outbox.line());
      }
      Collections.addAll(
          fields, member, sequence, post, Words.of(outcome), monitor == null ? "" : monitor);
      return Line.withViolation(fields, violation);
    }

    /** The same notice once the post is erased. */
    public Decided withoutExcerpt() {
      return new Decided(
          member,
          sequence,
          post,
          outcome,
          monitor,
          Erased.withoutExcerpt(violation),
          fingerprint,
          outbox);
    }

    /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
    public static Decided parse(String text) {
      Line line = Line.read(text);
      String kind = line.text();
      Hash fingerprint = kind.equals("decided") ? null : line.hash();
      OutboxId outbox = kind.equals("decided-entry") ? OutboxId.read(line) : null;
      String member = line.text();
      long sequence = line.number();
      long post = line.number();
      Outcome outcome =
          Words.parse(Outcome.class, line.text()).orElseThrow(IllegalArgumentException::new);
      String monitor = line.text();
      // A name may be empty, so an empty one does not show that nobody proved a violation.
      boolean checked = !monitor.isEmpty() || line.hasNext();
      return new Decided(
          member,
          sequence,
          post,
          outcome,
          checked ? monitor : null,
          line.violation(),
          fingerprint,
          outbox);
    }
  }

  /** A member's post is out. Unlike the others, this notice goes to the subscribers. */
  record Published(String member, long post, String text, boolean checked) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("published", member, post, text, checked);
    }
  }

  /**
   * An obligation was not met in time. It goes to both parties, and to the subscribers.
   *
   * @param member who sent the message that opened the obligation
   * @param post that message's number
   * @param receivers the one for whom the norm was judged; if it does not mention the receiver, all
   * @param monitor who proved it
   */
  record Breached(
      String member,
      String conversation,
      long post,
      String norm,
      List<String> receivers,
      String monitor)
      implements Notice {
    @Override
    public List<Object> fields() {
      return Stream.of(
              List.<Object>of("breached", member, conversation, post, norm),
              Line.counted(receivers),
              List.<Object>of(monitor))
          .flatMap(List::stream)
          .toList();
    }

    /** For whom its norm was judged; empty if that does not mention the receiver. */
    public String receiverUnder(Rule rule) {
      return rule.judgedFor(receivers).stream().findFirst().orElse("");
    }

    /** The sender and the receivers, each once. */
    public List<String> parties() {
      return Stream.concat(Stream.of(member), receivers.stream()).distinct().toList();
    }

    /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
    public static Breached parse(String text) {
      Line line = Line.read(text);
      line.text();
      return new Breached(
          line.text(), line.text(), line.number(), line.text(), line.list(line::text), line.text());
    }
  }

  /**
   * A norm may have been broken, but the finding would rest on something that is not on record.
   *
   * @param member who sent the message
   * @param receiver for whom the norm was judged; empty if it does not mention the receiver
   * @param node whose outbox the message or the debtor belongs to; empty for a member's own message
   */
  record Undecided(
      String member, String conversation, long post, String norm, String receiver, String node)
      implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("undecided", member, conversation, post, norm, receiver, node);
    }

    /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
    public static Undecided parse(String text) {
      Line line = Line.read(text);
      line.text();
      return new Undecided(
          line.text(), line.text(), line.number(), line.text(), line.text(), line.text());
    }
  }

  /** The bank has recorded a member's announcement with this number. */
  record Welcomed(String member, long number) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("welcomed", member, number);
    }
  }

  /** A member has missed too many calls since its announcement with this number, and is away. */
  record Absent(String member, long number) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("absent", member, number);
    }
  }

  /** A decree has started the epoch that this line describes. It is sent to whoever asks. */
  record Decreed(String epoch) implements Notice {
    @Override
    public List<Object> fields() {
      return List.of("decreed", epoch);
    }

    @Override
    public String member() {
      return "";
    }
  }
}
