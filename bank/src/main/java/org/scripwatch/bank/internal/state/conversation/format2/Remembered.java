package org.scripwatch.bank.internal.state.conversation.format2;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Command.Submit;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.rule.RuleSet;

/** A recorded message, for as long as a check may need it. */
final class Remembered {
  static final String KIND = "message";

  /** The time of a live message until the bankers next move the clock. */
  static final long UNSTAMPED = Long.MAX_VALUE;

  /** How far it has come. */
  enum Stage {
    /** It waits for its time, or for the fee of an earlier message. */
    RECORDED,
    /** It waits for its own fee. */
    CHARGED,
    /** It waits for the earlier messages that could change its verdict. */
    PAID_FOR,
    /** The rulebook has it. */
    RELEASED,
    SETTLED
  }

  final long post;
  final String sender;
  Submit submit;

  /** The entry with its text and fields; null once a decree has erased them. */
  @Nullable HashedText source;

  /** Known only while the entry is whole, so that nobody can confirm a guess at an erased text. */
  @Nullable Hash salt;

  long time = UNSTAMPED;
  Stage stage = Stage.RECORDED;

  /** Its check sees no message with a lower number. */
  long floor;

  Remembered(long post, String sender, Submit submit, @Nullable Signed entry) {
    this.post = post;
    this.sender = sender;
    this.submit = submit;
    source = entry == null ? null : HashedText.of(entry);
    salt = entry == null ? null : entry.salt();
  }

  MessageDetails details() {
    return requireNonNull(submit.message());
  }

  String act() {
    return details().act();
  }

  /** Whether this is a replay from before its erasure, in which its text is already gone. */
  boolean lacksText() {
    return source != null && salt == null;
  }

  void erase() {
    submit = submit.withoutText();
    source = null;
    salt = null;
  }

  /** As much of it as these norms can read. They read only the judged message's text. */
  Message asSeenBy(RuleSet rules, boolean judged) {
    Map<String, String> fields = new HashMap<>(details().fields());
    fields.keySet().retainAll(rules.fields());
    return new Message(
        act(),
        sender,
        details().receivers(),
        Instant.ofEpochMilli(time),
        judged && rules.readsText() ? submit.text() : "",
        fields);
  }

  String key() {
    return Line.of(KIND, post);
  }

  /** The line repeats what an erasure leaves, so that the state's digest covers that too. */
  RecordTrie.Item item() {
    return new RecordTrie.Item(
        key(),
        Line.of(sender, time, stage, floor)
            + "\t"
            + Line.of(submit.withoutText().fields().toArray()),
        source);
  }

  static Remembered read(long post, Line line, @Nullable HashedText source) {
    String sender = line.text();
    long time = line.number();
    Stage stage = Stage.valueOf(line.text());
    long floor = line.number();
    Signed entry = source == null ? null : source.entry();
    Command content = entry == null ? Command.read(line) : Erased.remainsOf(entry);
    Submit submit =
        content instanceof CarryOver piece ? requireNonNull(piece.message()) : (Submit) content;
    Remembered message = new Remembered(post, sender, submit, entry);
    message.time = time;
    message.stage = stage;
    message.floor = floor;
    return message;
  }
}
