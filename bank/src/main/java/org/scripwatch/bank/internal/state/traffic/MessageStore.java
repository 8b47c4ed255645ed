package org.scripwatch.bank.internal.state.traffic;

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
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The messages that checks may need, in their conversations. It drops each as soon as none can. */
final class MessageStore {
  /** Beyond so many parties to one conversation, only those who are members are remembered. */
  private static final int MOST_PARTIES = 10_000;

  /** A live bank remembers the parties to so many conversations that have no message left. */
  private static final int MOST_IDLE = 5_000;

  private static final int MOST_ACTS = 64;

  final Losses losses;
  final Suspects suspects = new Suspects();
  final Everywhere everywhere;
  final Retention retention;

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
  private long lastPost;

  /**
   * How many things were dropped that a check may have shown, though no verdict depends on them.
   */
  private long retired;

  private boolean prunesEverywhere;

  MessageStore(Founding founding, Epochs epochs, MemberList members, Rows rows) {
    this.rows = rows;
    this.epochs = epochs;
    this.members = members;
    live = founding.isLive();
    memoryMillis =
        live ? founding.charter().messages().orElseThrow().memoryMillis() : Long.MAX_VALUE;
    losses = new Losses(rows);
    everywhere = new Everywhere(messages.values());
    retention = new Retention(epochs, everywhere, memoryMillis);
  }

  /** How far back any norm can look. */
  long memoryMillis() {
    return memoryMillis;
  }

  RuleSet normsFor(long post) {
    return Rules.of(epochs.normsFor(post));
  }

  long nextOrder() {
    return ++lastOrder;
  }

  long lastOrder() {
    return lastOrder;
  }

  long lastPost() {
    return lastPost;
  }

  /** Changes whenever what a check shows may have changed since its hire. */
  long revision() {
    return overflows + retired;
  }

  /** Something that a check could show is gone. */
  void noteDropped(boolean wasNeeded) {
    overflows += wasNeeded ? 1 : 0;
    retired++;
  }

  /**
   * The messages among which a search finds its own, for a subject. In a conversation they may have
   * other parties.
   */
  NavigableMap<Long, KeptMessage> candidates(
      Search search, RuleSet reader, KeptMessage subject, Search.Parties parties) {
    return search.isWide()
        ? everywhere.candidates(search, reader, parties, subject.fieldsFor(reader))
        : subject.conversation.candidates(search, reader, subject);
  }

  /** The unsettled messages where a search looks. */
  NavigableMap<Long, KeptMessage> unsettled(Search search, KeptMessage subject) {
    return search.isWide()
        ? everywhere.unsettled(search, subject.norms)
        : subject.conversation.unsettled;
  }

  /** Whether a replay lacks a text that a subject's checks could see. */
  boolean lacksTextFor(KeptMessage subject) {
    return subject.conversation.lacking > 0 || (subject.concern.looksWide() && lacking > 0);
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
    lastPost = Math.max(lastPost, post);
    return message;
  }

  /** Files a message that {@link #record} or a row has given. */
  void add(KeptMessage message) {
    Conversation conversation = message.conversation;
    messages.put(message.post, message);
    conversation.add(message);
    everywhere.add(message);
    message.source.messages.put(message.sequence, message);
    count(message, 1);
    if (!message.isSettled()) {
      conversation.unsettled.put(message.post, message);
      addSubject(message);
      suspects.add(message);
      message.source.unsettled.put(message.sequence, message);
      message.source.openBytes += message.sent.envelope().size();
    }
    rows.add(message);
  }

  void addSubject(KeptMessage message) {
    message.conversation.subjects.put(message.post, message);
    if (message.concern.looksWide()) {
      everywhere.subjects.put(message.post, message);
    }
  }

  void markSettled(KeptMessage message) {
    message.stage = KeptMessage.Stage.SETTLED;
    everywhere.settled(message);
    suspects.remove(message);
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
    prunesEverywhere |= everywhere.subjects.remove(message.post) != null;
    if (retention.isSpare(message) && retention.servesAnother(message)) {
      conversation.spare.put(message.post, message);
      holdWide(message);
      rows.changed(message);
    } else if (retention.isSpare(message)) {
      drop(message);
    }
  }

  /** Files a spare message by whether a check in another conversation could see it. */
  private void holdWide(KeptMessage message) {
    if (message.isHeldWide != retention.servesElsewhere(message)) {
      message.isHeldWide = !message.isHeldWide;
      everywhere.spare.compute(message.post, (post, known) -> message.isHeldWide ? message : null);
      rows.changed(message);
    }
  }

  /** Drops a settled message that no check can need. */
  void drop(KeptMessage message) {
    Source source = message.source;
    if (live) {
      // A decree may bring a norm that would have looked for it.
      source.lastUnkept.merge(
          source.lastUnkept.size() < MOST_ACTS
                  || source.lastUnkept.containsKey(message.concern.act())
              ? message.concern.act()
              : "",
          message.time,
          Math::max);
      rows.changed(source);
    }
    if (retention.looksBackMillis(message) >= 0 && source.isOutbox() && message.seen.isEmpty()) {
      // It may yet be delivered, and is then as good as new to its receiver.
      losses.note(message, retention.today(message));
    }
    remove(message);
  }

  /** Drops a settled message that a norm could still look back at. */
  void forgetEarly(KeptMessage message) {
    overflows++;
    losses.note(message, retention.today(message));
    remove(message);
  }

  /** Drops a settled message that has no obligation. */
  void remove(KeptMessage message) {
    Conversation conversation = message.conversation;
    messages.remove(message.post);
    conversation.remove(message);
    everywhere.remove(message);
    prunesEverywhere |= everywhere.subjects.remove(message.post) != null;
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
    everywhere.dropIndices();
    noteErased(message);
    rows.changed(message);
  }

  /** A message lacks its text and fields. */
  void noteErased(KeptMessage message) {
    losses.note(message, retention.today(message));
    if (retention.isLasting(message)) {
      losses.noteErasedForGood(message);
    }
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
    if (prunesEverywhere) {
      prune(everywhere.subjects, everywhere.spare);
    }
    for (Conversation conversation : List.copyOf(toPrune)) {
      prune(conversation.subjects, conversation.spare);
      if (conversation.messages.isEmpty() && conversation.idleSince == 0) {
        conversation.idleSince = nextOrder();
        idle.put(conversation.idleSince, conversation);
        rows.changed(conversation);
      }
    }
    toPrune.clear();
    prunesEverywhere = false;
    while (live && idle.size() > MOST_IDLE) {
      Conversation oldest = idle.pollFirstEntry().getValue();
      conversations.remove(oldest.id);
      rows.remove(oldest);
    }
  }

  private void prune(
      NavigableMap<Long, KeptMessage> subjects, NavigableMap<Long, KeptMessage> spare) {
    for (KeptMessage message :
        List.copyOf(
            spare.headMap(subjects.isEmpty() ? Long.MAX_VALUE : subjects.firstKey()).values())) {
      holdWide(message);
      if (!retention.isSpare(message)) {
        // A decree has brought a norm that looks back at it.
        message.conversation.spare.remove(message.post);
        rows.changed(message);
      } else if (!retention.servesAnother(message)) {
        drop(message);
      }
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
    losses.writeTo(out.number(lastOrder).number(lastPost).number(overflows).number(retired));
  }

  void readFrom(StateReader in) {
    lastOrder = in.number();
    lastPost = in.number();
    overflows = in.number();
    retired = in.number();
    losses.readFrom(in);
  }
}
