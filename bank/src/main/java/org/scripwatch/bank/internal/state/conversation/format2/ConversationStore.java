package org.scripwatch.bank.internal.state.conversation.format2;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * All conversations, twice: as records in the trie that the state's digest covers, and as objects
 * in indices that follow from those records. Every change goes to both.
 */
final class ConversationStore {
  private record Idle(long since, String id) {}

  private final Map<String, Conversation> conversations = new HashMap<>();
  private final Map<Long, Remembered> messages = new HashMap<>();
  private final Map<Obligation.Stage, NavigableSet<Obligation>> obligations =
      new EnumMap<>(Obligation.Stage.class);
  private final Map<Long, Obligation> byCheck = new HashMap<>();
  private final NavigableMap<Long, Remembered> unstamped = new TreeMap<>();
  private final NavigableSet<Idle> idle =
      new TreeSet<>(Comparator.comparingLong(Idle::since).thenComparing(Idle::id));
  private final Set<Long> lackingText = new HashSet<>();
  private RecordTrie records = RecordTrie.EMPTY;

  RecordTrie records() {
    return records;
  }

  int size() {
    return conversations.size();
  }

  @Nullable Conversation find(String id) {
    return conversations.get(id);
  }

  @Nullable Remembered find(long post) {
    return messages.get(post);
  }

  Remembered message(long post) {
    return requireNonNull(messages.get(post));
  }

  Conversation conversationOf(long post) {
    return open(message(post).details().conversation());
  }

  Conversation open(String id) {
    return conversations.computeIfAbsent(id, Conversation::new);
  }

  /** The obligations at a stage, the earliest deadline first. */
  NavigableSet<Obligation> obligations(Obligation.Stage stage) {
    return obligations.computeIfAbsent(stage, none -> new TreeSet<>(Obligation.BY_DEADLINE));
  }

  Obligation checkedIn(long check) {
    return requireNonNull(byCheck.get(check));
  }

  Collection<Remembered> messages() {
    return messages.values();
  }

  Collection<Remembered> unstamped() {
    return unstamped.values();
  }

  boolean lacksTexts() {
    return !lackingText.isEmpty();
  }

  void update(Conversation conversation, int credit, long lastActive) {
    index(conversation, credit, lastActive);
    records = records.with(conversation.item());
  }

  void addParty(Conversation conversation, String party) {
    if (conversation.parties.add(party)) {
      records = records.with(new RecordTrie.Item(conversation.keyOf(party), "", null));
    }
  }

  /** Adds a message, or takes note of a change in it. */
  void put(Remembered message) {
    index(message);
    records = records.with(message.item());
  }

  void remove(Remembered message) {
    Conversation conversation = conversationOf(message.post);
    conversation.messages.remove(message.post);
    conversation.unsettled.remove(message.post);
    messages.remove(message.post);
    unstamped.remove(message.post);
    lackingText.remove(message.post);
    records = records.without(message.key());
    noteIfIdle(conversation);
  }

  void add(Obligation obligation) {
    index(obligation);
    records = records.with(obligation.item());
  }

  void replace(Obligation before, Obligation after) {
    unindex(before);
    add(after);
  }

  void remove(Obligation obligation) {
    unindex(obligation);
    records = records.without(obligation.key());
  }

  /** Forgets the idle conversations whose last message or deadline was before this time. */
  void forgetIdleSince(long time) {
    while (!idle.isEmpty() && idle.first().since() < time) {
      Conversation conversation = open(idle.first().id());
      List.copyOf(conversation.messages.values()).forEach(this::remove);
      conversation.parties.forEach(party -> records = records.without(conversation.keyOf(party)));
      records = records.without(conversation.key());
      idle.remove(new Idle(conversation.lastActive, conversation.id));
      conversations.remove(conversation.id);
    }
  }

  /** Takes on the records of a snapshot. */
  void load(RecordTrie stored) {
    List<RecordTrie.Item> items = new ArrayList<>();
    stored.forEach(items::add);
    items.stream()
        .sorted(Comparator.comparing(item -> item.key().startsWith(Obligation.KIND)))
        .forEach(this::index);
    records = stored;
  }

  /** Takes on a record of an earlier community. An obligation must follow its message. */
  void load(RecordTrie.Item item) {
    index(item);
    records = records.with(item);
  }

  private void index(RecordTrie.Item item) {
    Line key = Line.read(item.key());
    Line line = Line.read(item.line());
    switch (key.text()) {
      case Conversation.KIND -> index(open(key.text()), line.count(), line.number());
      case Conversation.PARTY -> open(key.text()).parties.add(key.text());
      case Remembered.KIND -> index(Remembered.read(key.number(), line, item.source()));
      case Obligation.KIND -> index(Obligation.read(key, line));
      default -> throw new IllegalArgumentException("no record has the key " + item.key());
    }
  }

  private void index(Conversation conversation, int credit, long lastActive) {
    idle.remove(new Idle(conversation.lastActive, conversation.id));
    conversation.credit = credit;
    conversation.lastActive = lastActive;
    noteIfIdle(conversation);
  }

  private void index(Remembered message) {
    messages.put(message.post, message);
    Conversation conversation = conversationOf(message.post);
    conversation.messages.put(message.post, message);
    conversation.unsettled.compute(
        message.post, (post, before) -> message.stage == Remembered.Stage.SETTLED ? null : message);
    unstamped.compute(
        message.post, (post, before) -> message.time == Remembered.UNSTAMPED ? message : null);
    if (message.lacksText()) {
      lackingText.add(message.post);
    } else {
      lackingText.remove(message.post);
    }
    noteIfIdle(conversation);
  }

  private void index(Obligation obligation) {
    obligations(obligation.stage()).add(obligation);
    conversationOf(obligation.post()).obligations.add(obligation);
    if (obligation.stage() == Obligation.Stage.CHECKING) {
      byCheck.put(obligation.check(), obligation);
    }
    noteIfIdle(conversationOf(obligation.post()));
  }

  private void unindex(Obligation obligation) {
    obligations(obligation.stage()).remove(obligation);
    conversationOf(obligation.post()).obligations.remove(obligation);
    byCheck.remove(obligation.check());
    noteIfIdle(conversationOf(obligation.post()));
  }

  private void noteIfIdle(Conversation conversation) {
    Idle entry = new Idle(conversation.lastActive, conversation.id);
    if (conversation.isIdle()) {
      idle.add(entry);
    } else {
      idle.remove(entry);
    }
  }
}
