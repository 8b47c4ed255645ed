package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.conversation.MemberList;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.norms.internal.RuleSet;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The messages that checks may need, in their conversations. It drops each as soon as none can. */
final class MessageStore {
  /** Beyond so many parties to one conversation, only those who are members are remembered. */
  private static final int MOST_PARTIES = 10_000;

  /** A live bank remembers the parties to so many conversations that have no message left. */
  private static final int MOST_IDLE = 5_000;

  private static final int MOST_ACTS = 64;

  final IncompleteConversations incomplete;

  /** How many messages were dropped while a norm could still have looked at them. */
  long overflows;

  private final Rows rows;
  private final Epochs epochs;
  private final MemberList members;
  private final long memoryMillis;
  private final boolean live;
  private final Map<String, Conversation> conversations = new HashMap<>();
  private final NavigableMap<Long, Conversation> idle = new TreeMap<>();
  private final Map<Long, KeptMessage> messages = new HashMap<>();
  private final Set<Conversation> toPrune = new LinkedHashSet<>();
  private long bytes;
  private int lacking;
  private long lastOrder;

  MessageStore(Founding founding, Epochs epochs, MemberList members, Rows rows) {
    this.rows = rows;
    this.epochs = epochs;
    this.members = members;
    live = founding.isLive();
    memoryMillis =
        live ? founding.charter().messages().orElseThrow().memoryMillis() : Long.MAX_VALUE;
    incomplete = new IncompleteConversations(rows);
  }

  /** How far back any norm can look. */
  long memoryMillis() {
    return memoryMillis;
  }

  RuleSet normsFor(long post) {
    return RuleSet.of(epochs.normsFor(post));
  }

  long nextOrder() {
    return ++lastOrder;
  }

  int size() {
    return messages.size();
  }

  long bytes() {
    return bytes;
  }

  int conversations() {
    return conversations.size();
  }

  boolean lacksTexts() {
    return lacking > 0;
  }

  @Nullable KeptMessage find(long post) {
    return messages.get(post);
  }

  Conversation conversation(String id) {
    Conversation known = conversations.get(id);
    if (known == null) {
      known = new Conversation(id);
      conversations.put(id, known);
      rows.add(known);
    }
    return known;
  }

  /** Takes a new message, and its parties. */
  KeptMessage record(long post, Source source, long sequence, Hash fingerprint, SentMessage sent) {
    Conversation conversation = conversation(sent.envelope().conversation());
    boolean changed =
        conversation.parties.add(sent.envelope().sender()) || conversation.idleSince != 0;
    for (String receiver : sent.envelope().receivers()) {
      if (conversation.parties.size() < MOST_PARTIES || members.includes(receiver)) {
        changed |= conversation.parties.add(receiver);
      }
    }
    if (changed) {
      idle.remove(conversation.idleSince);
      conversation.idleSince = 0;
      rows.changed(conversation);
    }
    KeptMessage message =
        new KeptMessage(post, source, sequence, fingerprint, sent, conversation, normsFor(post));
    message.order = nextOrder();
    return message;
  }

  /** Files a message that {@link #record} or a row has given. */
  void add(KeptMessage message) {
    Conversation conversation = message.conversation;
    messages.put(message.post, message);
    conversation.add(message);
    message.source.messages.put(message.sequence, message);
    count(message, 1);
    if (!message.isSettled()) {
      conversation.unsettled.put(message.post, message);
      conversation.subjects.put(message.post, message);
      message.source.unsettled.put(message.sequence, message);
      message.source.openBytes += message.sent.envelope().size();
    }
    rows.add(message);
  }

  void markSettled(KeptMessage message) {
    message.stage = KeptMessage.Stage.SETTLED;
    message.conversation.unsettled.remove(message.post);
    message.source.unsettled.remove(message.sequence);
    message.source.openBytes -= message.sent.envelope().size();
    rows.changed(message);
  }

  /**
   * Follows anything that can make a message needless: its outcome, its last obligation's end, its
   * age.
   */
  void review(KeptMessage message) {
    Conversation conversation = message.conversation;
    if (message.isSubject()) {
      return;
    } else if (conversation.subjects.remove(message.post) != null
        && !conversation.spare.isEmpty()) {
      toPrune.add(conversation);
    }
    if (isSpare(message) && servesAnother(message)) {
      conversation.spare.put(message.post, message);
      rows.changed(message);
    } else if (isSpare(message)) {
      drop(message);
    }
  }

  /** Whether no message that is still to come could look back at it. */
  boolean isSpare(KeptMessage message) {
    return looksBackMillis(message) < 0 || message.sequence <= message.source.expiredThrough;
  }

  /** By the norms of today, since those judge what is still to come. */
  private long looksBackMillis(KeptMessage message) {
    return normsFor(Long.MAX_VALUE).concerning(message.concern.act()).looksBackMillis();
  }

  /** Whether the check of a message that is on record could see it. */
  boolean servesAnother(KeptMessage message) {
    Map.Entry<Long, KeptMessage> next = message.conversation.subjects.higherEntry(message.post);
    return mayAnswer(message)
        || (next != null
            && (next.getValue().norms.concerning(message.concern.act()).looksBackMillis() >= 0
                || looksBackMillis(message) >= 0)
            && (!next.getValue().source.equals(message.source)
                || LongMath.saturatedSubtract(next.getValue().time, message.time) <= memoryMillis));
  }

  /** Whether it could end an obligation that an earlier message has opened, or is about to. */
  boolean mayAnswer(KeptMessage message) {
    Map.Entry<Long, KeptMessage> first = message.conversation.subjects.firstEntry();
    if (first == null || first.getKey() >= message.post) {
      return false;
    }
    // Decrees may have come between them, and the norms of any epoch may be the ones that ask for
    // it.
    return !first.getValue().norms.equals(message.norms) || message.concern.mayAnswer();
  }

  /** Drops a settled message that no check can need. */
  void drop(KeptMessage message) {
    Source source = message.source;
    if (live && looksBackMillis(message) < 0) {
      // A decree may bring a norm that would have looked for it.
      source.lastUnkept.merge(
          source.lastUnkept.size() < MOST_ACTS
                  || source.lastUnkept.containsKey(message.concern.act())
              ? message.concern.act()
              : "",
          message.time,
          Math::max);
      rows.changed(source);
    } else if (source.isOutbox() && message.seen.isEmpty()) {
      // It may yet be delivered, and is then as good as new to its receiver.
      incomplete.add(message.conversation.id);
    }
    remove(message);
  }

  /** Drops a settled message that a norm could still look back at. */
  void forgetEarly(KeptMessage message) {
    overflows++;
    incomplete.add(message.conversation.id);
    remove(message);
  }

  /** Drops a settled message that has no obligation. */
  void remove(KeptMessage message) {
    Conversation conversation = message.conversation;
    messages.remove(message.post);
    conversation.remove(message);
    message.source.messages.remove(message.sequence);
    count(message, -1);
    rows.remove(message);
    toPrune.add(conversation);
  }

  void erase(KeptMessage message) {
    count(message, -1);
    message.erase();
    count(message, 1);
    message.conversation.dropIndices();
    incomplete.add(message.conversation.id);
    rows.changed(message);
  }

  private void count(KeptMessage message, int sign) {
    int lacks = message.content == KeptMessage.Content.LACKING ? sign : 0;
    lacking += lacks;
    message.conversation.lacking += lacks;
    message.conversation.ofMembers += message.source.state == Source.State.MEMBERS ? sign : 0;
    bytes += (long) sign * message.sent.envelope().size();
  }

  /**
   * Ends a block: drops what was kept for checks that are over, and the conversations that are long
   * empty.
   */
  void prune() {
    for (Conversation conversation : List.copyOf(toPrune)) {
      Long first =
          conversation.subjects.isEmpty()
              ? Long.valueOf(Long.MAX_VALUE)
              : conversation.subjects.firstKey();
      for (KeptMessage message : List.copyOf(conversation.spare.headMap(first).values())) {
        if (!isSpare(message)) {
          // A decree has brought a norm that looks back at it.
          conversation.spare.remove(message.post);
          rows.changed(message);
        } else if (!servesAnother(message)) {
          drop(message);
        }
      }
      if (conversation.messages.isEmpty() && conversation.idleSince == 0) {
        conversation.idleSince = nextOrder();
        idle.put(conversation.idleSince, conversation);
        rows.changed(conversation);
      }
    }
    toPrune.clear();
    while (live && idle.size() > MOST_IDLE) {
      Conversation oldest = idle.pollFirstEntry().getValue();
      conversations.remove(oldest.id);
      rows.remove(oldest);
    }
  }

  /** Reads a conversation's row, after its kind. */
  void readConversation(Line in) {
    Conversation conversation = conversation(in.text());
    conversation.idleSince = in.number();
    conversation.parties.addAll(in.list(in::text));
    if (conversation.idleSince != 0) {
      idle.put(conversation.idleSince, conversation);
    }
  }

  void writeTo(StateWriter out) {
    incomplete.writeTo(out.number(lastOrder).number(overflows));
  }

  void readFrom(StateReader in) {
    lastOrder = in.number();
    overflows = in.number();
    incomplete.readFrom(in);
  }
}
