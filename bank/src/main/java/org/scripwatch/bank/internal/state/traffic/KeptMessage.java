package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.rule.Concern;
import org.scripwatch.norms.internal.rule.Constraint;
import org.scripwatch.norms.internal.rule.RuleSet;

/** A recorded message, for as long as a check may need it. */
final class KeptMessage extends Task {
  static final String KIND = "message";

  /**
   * The time of a member's own message in a live community, until the bankers next move the clock.
   */
  static final long UNSTAMPED = Long.MAX_VALUE;

  /** How far it has come. */
  enum Stage {
    UNSTAMPED,
    UNPAID,
    PAID,
    SETTLED
  }

  /** What has become of its text and fields. */
  enum Content {
    WHOLE,
    /** A replay meets it after its erasure, but has not reached the decree. */
    LACKING,
    ERASED
  }

  /** Its first delivery in a source, with that entry's time and sequence number. */
  record Seen(Source source, long time, long sequence) {}

  final long post;
  final Source source;

  /** Its number in its outbox. Any other message goes by its post's. */
  final long sequence;

  final Hash fingerprint;
  final Conversation conversation;
  final RuleSet norms;
  final Concern concern;
  final List<Obligation> obligations = new ArrayList<>(0);

  SentMessage sent;
  Content content;
  long time;
  Stage stage = Stage.UNPAID;

  /** That of its batch in the ledger, if it is an outbox's. */
  long position;

  List<Seen> seen = List.of();

  /**
   * Whether its outbox cannot vouch for it: its sender is another owner's member, or it may be a
   * repeat.
   */
  boolean isHearsay;

  /** How long before it messages were last delivered without a record. */
  long sinceGap = Long.MAX_VALUE;

  /** Whether it is kept only for the check of a message that may be in another conversation. */
  boolean isHeldWide;

  private @Nullable Map<String, String> fields;
  private @Nullable Set<String> namesOfFields;

  KeptMessage(
      long post,
      Source source,
      long sequence,
      Hash fingerprint,
      SentMessage sent,
      Conversation conversation,
      RuleSet norms) {
    this.post = post;
    this.source = source;
    this.sequence = sequence;
    this.fingerprint = fingerprint;
    this.sent = sent;
    this.conversation = conversation;
    this.norms = norms;
    concern = norms.concerning(sent.envelope().act());
    content = sent.erasure() == null ? Content.WHOLE : Content.LACKING;
    time = sent.time();
  }

  /**
   * A member's submission in the form of an outbox's. Its size counts as 0, since an erasure would
   * lose it.
   */
  static SentMessage asSent(String sender, Command.Submit submit, @Nullable Hash salt) {
    MessageDetails details = requireNonNull(submit.message());
    SentMessage whole =
        SentMessage.of(
            new SentMessage.Envelope(
                0, sender, details.conversation(), details.act(), details.receivers(), false, 0),
            SentMessage.content(String.valueOf(salt), submit.text(), details.fields()));
    return salt == null ? blank(whole) : whole;
  }

  /** Here the decree does not matter, since the ledger has it. */
  private static SentMessage blank(SentMessage message) {
    return message.erasedBy(new Command.Erase(0, 0), "");
  }

  void erase() {
    sent = blank(sent);
    content = Content.ERASED;
    fields = null;
  }

  @Override
  KeptMessage subject() {
    return this;
  }

  @Override
  Source source() {
    return source;
  }

  @Override
  List<Constraint> rules() {
    return concern.checking();
  }

  String sender() {
    return sent.envelope().sender();
  }

  List<String> receivers() {
    return sent.envelope().receivers();
  }

  boolean isSettled() {
    return stage == Stage.SETTLED;
  }

  /** Whether it, or an obligation of its, has yet to be checked. */
  boolean isSubject() {
    return !isSettled() || !obligations.isEmpty();
  }

  @Nullable Seen seenIn(Source other) {
    for (Seen one : seen) {
      if (one.source().equals(other)) {
        return one;
      }
    }
    return null;
  }

  /** Its fields, as far as these norms can read them. */
  @SuppressWarnings("ReferenceEquality") // Each set of norms has one such set.
  Map<String, String> fieldsFor(RuleSet reader) {
    if (fields == null || namesOfFields != reader.fields()) {
      namesOfFields = reader.fields();
      fields =
          reader.fields().isEmpty()
              ? Map.of()
              : Map.copyOf(
                  Maps.filterKeys(
                      reader
                          .extracts()
                          .addTo(sent.fields(reader.fields()::contains), concern.act(), sent::text),
                      reader.fields()::contains));
    }
    return fields;
  }

  /** As much of it as the norms can read. They read only the judged message's text. */
  Message shownTo(RuleSet reader, long shownTime, boolean isJudged) {
    return new Message(
        sent.envelope().act(),
        sender(),
        receivers(),
        Instant.ofEpochMilli(shownTime),
        isJudged && reader.readsText() ? sent.text() : "",
        fieldsFor(reader));
  }

  @Override
  protected Rows.Row row() {
    List<Object> values = new ArrayList<>(11 + 3 * seen.size());
    Collections.addAll(
        values,
        KIND,
        post,
        source.index,
        sequence,
        fingerprint,
        time,
        position,
        order,
        stage,
        isHearsay,
        sinceGap,
        content == Content.ERASED,
        conversation.spare.containsKey(post),
        isHeldWide,
        seen.size());
    seen.forEach(one -> Collections.addAll(values, one.source().index, one.time(), one.sequence()));
    return new Rows.Row(values, sent.line());
  }

  /** Reads its row, after the kind. */
  static KeptMessage read(
      Line in,
      IntFunction<Source> sources,
      Function<String, Conversation> conversations,
      LongFunction<RuleSet> norms) {
    long post = in.number();
    Source source = sources.apply(in.count());
    long sequence = in.number();
    Hash fingerprint = in.hash();
    long time = in.number();
    long position = in.number();
    long order = in.number();
    Stage stage = Stage.valueOf(in.text());
    boolean isHearsay = in.flag();
    long sinceGap = in.number();
    boolean isErased = in.flag();
    boolean isSpare = in.flag();
    boolean isHeldWide = in.flag();
    List<Seen> seen =
        List.copyOf(in.list(() -> new Seen(sources.apply(in.count()), in.number(), in.number())));
    SentMessage sent = (SentMessage) OutboxEntry.read(in);
    KeptMessage message =
        new KeptMessage(
            post,
            source,
            sequence,
            fingerprint,
            sent,
            conversations.apply(sent.envelope().conversation()),
            norms.apply(post));
    message.time = time;
    message.position = position;
    message.order = order;
    message.stage = stage;
    message.isHearsay = isHearsay;
    message.sinceGap = sinceGap;
    message.seen = seen;
    message.isHeldWide = isHeldWide;
    message.content = isErased ? Content.ERASED : message.content;
    if (isSpare) {
      message.conversation.spare.put(post, message);
    }
    return message;
  }
}
