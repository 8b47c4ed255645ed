package org.scripwatch.bank.internal.state.conversation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.conversation.Remembered.Stage;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rule;
import org.scripwatch.norms.internal.RuleSet;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.MessageChecks;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Takes each message from its recording through its fee and its check to its outcome, and each
 * obligation to its deadline check. The rulebook finds and pays the monitors.
 */
public final class Conversations {
  /** Beyond so many parties to one conversation, only those who are members are remembered. */
  private static final int MOST_PARTIES = 10_000;

  private final boolean live;
  private final boolean flags;
  private final MemberList members;
  private final Consumer<NoticeTree.Leaf> notices;
  private final MessageChecks rulebook;
  private final ConversationStore store = new ConversationStore();
  private final Windows windows;
  private final Timekeeper time;
  private final Transcripts transcripts;
  private final Inheritance inheritance;
  private final SortedMap<String, Long> breaches = new TreeMap<>();
  private long overflows;

  // Both are empty between two blocks, and so are no part of the state.
  private final Set<Conversation> toAdvance = new LinkedHashSet<>();
  private final Set<Conversation> toPrune = new LinkedHashSet<>();

  /** Makes the rulebook one for messages. */
  public Conversations(
      Founding founding,
      Epochs epochs,
      Rulebook rulebook,
      MemberList members,
      Consumer<NoticeTree.Leaf> notices) {
    live = founding.isLive();
    flags = founding.charter().messages().orElseThrow().flags();
    this.members = members;
    this.notices = notices;
    windows = new Windows(founding, epochs);
    time = new Timekeeper(founding, store, windows, members, toAdvance::add);
    transcripts = new Transcripts(store, windows, epochs, founding.canErase());
    inheritance = new Inheritance(store, windows, time.clock, breaches);
    this.rulebook =
        rulebook.takeMessages(
            (check, member) ->
                store
                    .conversationOf(transcripts.subjectOf(check))
                    .parties
                    .contains(members.nameOf(member)));
  }

  /** Refuses norms that a community of this kind could not apply in full. */
  public static void requireUsable(Norms norms, boolean takesMessages, boolean live) {
    for (Rule rule : RuleSet.of(norms).all()) {
      if (!takesMessages && rule.reach().needsConversation()) {
        throw new BadInputException(
            rule.place(),
            "'%s' is about messages, and this community takes only posts; %s"
                .formatted(
                    rule.id(),
                    live
                        ? "found a new one with these norms"
                        : "give --messages in place of --posts"));
      } else if (live && rule.isObligation() && rule.withinMillis().isEmpty()) {
        throw new BadInputException(
            rule.place(),
            "'%s' needs within, since a live community has no end at which to check it"
                .formatted(rule.id()));
      }
    }
  }

  /** Whether a message's time allows it to be recorded. A file's times never fall. */
  public boolean isInTimeOrder(MessageDetails message) {
    long given = message.placement().time();
    return live || (given >= time.clock.now() && given < Remembered.UNSTAMPED);
  }

  /** Takes a message that has been filed under the rulebook's next number. */
  public void record(long post, int sender, Signed entry) {
    Remembered message =
        new Remembered(post, entry.signer(), (Command.Submit) Erased.remainsOf(entry), entry);
    time.recorded(message);
    store.put(message);
    Conversation conversation = store.conversationOf(post);
    store.update(conversation, conversation.credit, conversation.lastActive);
    store.addParty(conversation, message.sender);
    for (String receiver : message.details().receivers()) {
      if (conversation.parties.size() < MOST_PARTIES || members.includes(receiver)) {
        store.addParty(conversation, receiver);
      }
    }
    rulebook.record(sender);
    toAdvance.add(conversation);
  }

  /** Counts a banker's vote on the time, and says whether it had an effect. */
  public boolean vote(int seat, Command.Clock vote, Council council) {
    if (!live || !time.clock.accepts(seat, vote)) {
      return false;
    }
    if (time.clock.count(seat, vote, council)) {
      time.moved();
    }
    return true;
  }

  /** Whether a number of the rulebook's is that of a message or of a deadline check. */
  public boolean owns(long check) {
    return check < 0 || store.find(check) != null;
  }

  /** Takes an event of the rulebook's, and gives what of it is left for a plain post's notices. */
  public Optional<Event> note(Event event) {
    if (event instanceof Event.Funded funded) {
      paidFor(store.message(funded.post()), MessageChecks.MESSAGES_PER_FEE);
      toAdvance.add(store.conversationOf(funded.post()));
    } else if (event instanceof Event.Hired hire && owns(hire.post())) {
      notices.accept(transcripts.hire(members.nameOf(hire.member()), hire.call(), hire.post()));
    } else if (event instanceof Event.Settled settled && settled.post() < 0) {
      checked(store.checkedIn(settled.post()), settled);
    } else if (event instanceof Event.Settled settled && owns(settled.post())) {
      return Optional.of(settled(store.message(settled.post()), settled));
    } else if (!(event instanceof Event.Waiting waiting && waiting.post() < 0)) {
      return Optional.of(event);
    }
    return Optional.empty();
  }

  /**
   * Starts whatever can start now. It follows every command, since events may not call the
   * rulebook.
   */
  public void proceed() {
    for (time.collectDue(); !toAdvance.isEmpty(); time.collectDue()) {
      Conversation next = toAdvance.iterator().next();
      toAdvance.remove(next);
      toPrune.add(next);
      startMessages(next);
      startDeadlineChecks(next);
    }
  }

  /** Forgets what the block has made needless. */
  public void closeBlock() {
    for (Conversation conversation : toPrune) {
      windows.unneeded(conversation, time.clock.now()).forEach(store::remove);
      List<Remembered> surplus = windows.surplus(conversation);
      surplus.forEach(store::remove);
      overflows += surplus.size();
    }
    toPrune.clear();
  }

  private void startMessages(Conversation conversation) {
    for (Remembered message : List.copyOf(conversation.unsettled.values())) {
      if (message.stage == Stage.RECORDED && message.time != Remembered.UNSTAMPED) {
        pay(message, conversation);
      }
      if (message.stage == Stage.RECORDED || message.stage == Stage.CHARGED) {
        return;
      }
      // Under flag an unsettled message stays in the history whatever its verdict, so none waits.
      if (message.stage == Stage.PAID_FOR
          && (flags || windows.seenWith(message, conversation.unsettled).findAny().isEmpty())) {
        message.stage = Stage.RELEASED;
        message.floor = windows.floor(conversation);
        store.put(message);
        rulebook.release(
            message.post, !windows.rulesFor(message.post).checking(message.act()).isEmpty());
      }
    }
  }

  private void pay(Remembered message, Conversation conversation) {
    if (conversation.credit > 0) {
      paidFor(message, conversation.credit);
    } else {
      message.stage = Stage.CHARGED;
      store.put(message);
      rulebook.charge(message.post);
    }
  }

  private void paidFor(Remembered message, int credit) {
    Conversation conversation = store.conversationOf(message.post);
    store.update(conversation, credit - 1, conversation.lastActive);
    message.stage = Stage.PAID_FOR;
    store.put(message);
  }

  private void startDeadlineChecks(Conversation conversation) {
    for (Obligation obligation :
        conversation.obligations.stream()
            .filter(one -> one.stage() == Obligation.Stage.DUE)
            .toList()) {
      if (flags
          || windows
              .seenWith(store.message(obligation.post()), obligation, conversation.unsettled)
              .findAny()
              .isEmpty()) {
        store.replace(
            obligation,
            obligation.checkedIn(rulebook.checkDeadline(), windows.floor(conversation)));
      }
    }
  }

  private Event settled(Remembered message, Event.Settled event) {
    toAdvance.add(store.conversationOf(message.post));
    if (!flags && event.outcome() != Outcome.PUBLISHED) {
      store.remove(message);
      return event;
    }
    message.stage = Stage.SETTLED;
    store.put(message);
    time.open(message);
    return event.outcome() == Outcome.DISCARDED
        ? new Event.Settled(message.post, Outcome.FLAGGED, event.monitor())
        : event;
  }

  private void checked(Obligation obligation, Event.Settled event) {
    Remembered opener = store.message(obligation.post());
    if (event.outcome() == Outcome.DISCARDED) {
      breaches.merge(obligation.norm(), 1L, Long::sum);
      notices.accept(
          new NoticeTree.Leaf(
              new Notice.Breached(
                  opener.sender,
                  opener.details().conversation(),
                  opener.post,
                  obligation.norm(),
                  obligation.receiversOf(opener),
                  members.nameOf(event.monitor()))));
    }
    toAdvance.add(store.conversationOf(opener.post));
    store.remove(obligation);
  }

  /** Whether a post may be erased now. No check may lose a part of its transcript half-way. */
  public boolean mayErase(long post) {
    return store.find(post) == null
        || store.conversationOf(post).floorsOfOpenChecks().findAny().isEmpty();
  }

  /** Drops a message's text and fields, if it is remembered. */
  public void erase(long post) {
    Remembered message = store.find(post);
    if (message != null) {
      message.erase();
      store.put(message);
    }
  }

  /** Whether the next message of a conversation would pay a fee. */
  public boolean wouldCharge(String conversation) {
    Conversation known = store.find(conversation);
    return known == null
        || known.credit
            == known.unsettled.values().stream()
                .filter(message -> message.stage == Stage.RECORDED)
                .count();
  }

  /** The time, to read. */
  public LedgerClock clock() {
    return time.clock;
  }

  /** The time after which bankers should vote on it: at once, at the next deadline, or never. */
  public long nextVote() {
    return time.nextVote();
  }

  /** What the checks see, to read. */
  public Transcripts transcripts() {
    return transcripts;
  }

  /** What lies ahead, to read. */
  public Outlook outlook() {
    return new Outlook(store, transcripts);
  }

  /** What a restored community takes over. */
  public Inheritance inheritance() {
    return inheritance;
  }

  /** How many breaches are on record, for each norm that has any. */
  public Map<String, Long> breaches() {
    return new TreeMap<>(breaches);
  }

  /** How many deadline checks have been started. */
  public long deadlineChecks() {
    return rulebook.deadlineChecks();
  }

  /** How many messages were forgotten early, because their conversations were too long. */
  public long overflows() {
    return overflows;
  }

  /** Whether a remembered message is erased ahead of its decree, which only a replay can meet. */
  public boolean lacksTexts() {
    return store.lacksTexts();
  }

  /** Writes the small part of the state, and gives the rest. */
  public RecordTrie writeTo(StateWriter out) {
    time.writeTo(out);
    out.number(overflows)
        .number(inheritance.lastNumber)
        .each(
            breaches.entrySet(), norm -> out.text(Line.of(norm.getKey())).number(norm.getValue()));
    return store.records();
  }

  /** Takes on a state that {@link #writeTo} gave. */
  public void readFrom(StateReader in, RecordTrie records) {
    time.readFrom(in);
    overflows = in.number();
    inheritance.lastNumber = in.number();
    in.each(() -> breaches.put(Line.read(in.text()).text(), in.number()));
    store.load(records);
  }
}
