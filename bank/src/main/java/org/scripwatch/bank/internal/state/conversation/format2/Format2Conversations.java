package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.conversation.MemberList;
import org.scripwatch.bank.internal.state.conversation.Posts;
import org.scripwatch.bank.internal.state.conversation.UpcomingObligations;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.CheckId;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.MessageChecks;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;
import org.scripwatch.scrip.internal.settings.MessageRules;

/**
 * Routes commands and events to the steps of messages and deadlines, and forgets what they leave
 * needless.
 */
public final class Format2Conversations implements Conversations {
  private final boolean live;
  private final MemberList members;
  private final MessageChecks rulebook;
  private final ConversationStore store = new ConversationStore();
  private final Windows windows;
  private final Timekeeper time;
  private final Transcripts transcripts;
  private final Inheritance inheritance;
  private final MessageSteps messages;
  private final DeadlineSteps deadlines;
  private final SortedMap<String, Long> breaches = new TreeMap<>();
  private long overflows;

  // Both are empty between two blocks, and so are no part of the state.
  private final Set<Conversation> toAdvance = new LinkedHashSet<>();
  private final Set<Conversation> toPrune = new LinkedHashSet<>();

  /** Makes the rulebook one for messages. */
  public Format2Conversations(
      Founding founding, Epochs epochs, Rulebook rules, MemberList members, Posts posts) {
    live = founding.isLive();
    boolean flags = founding.charter().messages().orElseThrow().flags();
    this.members = members;
    windows = new Windows(founding, epochs);
    time = new Timekeeper(founding, store, windows, members, toAdvance::add);
    transcripts = new Transcripts(store, windows, epochs, posts, founding.canErase());
    inheritance = new Inheritance(store, windows, time.clock, breaches);
    rulebook =
        rules.takeMessages(
            (check, member) ->
                store
                    .conversationOf(transcripts.subjectOf(check).post)
                    .parties
                    .contains(members.nameOf(member)));
    messages = new MessageSteps(store, windows, time, rulebook, members, flags);
    deadlines = new DeadlineSteps(store, windows, rulebook, posts, breaches, flags);
  }

  @Override
  public void record(long post, int sender, Signed entry) {
    messages.record(post, sender, entry);
    toAdvance.add(store.conversationOf(post));
  }

  @Override
  public boolean vote(int seat, Command.Clock vote, Council council) {
    if (!live || !time.clock.accepts(seat, vote)) {
      return false;
    }
    if (time.clock.count(seat, vote, council)) {
      time.moved();
    }
    return true;
  }

  @Override
  public boolean carryOver(Signed piece) {
    return inheritance.takesEffect(piece);
  }

  @Override
  public Optional<Examination> examination(CheckId check) {
    return check instanceof CheckId.OfPost own && store.find(own.post()) == null
        ? Optional.empty()
        : Optional.of(transcripts.examination(check));
  }

  @Override
  public Optional<Event> note(Event event) {
    if (event instanceof Event.Funded funded) {
      messages.paidFor(store.message(funded.post()), MessageRules.MESSAGES_PER_FEE);
      toAdvance.add(store.conversationOf(funded.post()));
      return Optional.empty();
    } else if (event instanceof Event.Checked checked) {
      toAdvance.add(
          deadlines.checked(checked, checked.proven() ? members.nameOf(checked.monitor()) : ""));
      return Optional.empty();
    } else if (event instanceof Event.Settled settled && store.find(settled.post()) != null) {
      toAdvance.add(store.conversationOf(settled.post()));
      return Optional.of(messages.settled(store.message(settled.post()), settled));
    }
    return Optional.of(event);
  }

  @Override
  public void proceed() {
    for (time.collectDue(); !toAdvance.isEmpty(); time.collectDue()) {
      Conversation next = toAdvance.iterator().next();
      toAdvance.remove(next);
      toPrune.add(next);
      messages.start(next);
      deadlines.start(next);
    }
  }

  @Override
  public void closeBlock(boolean isDrawing) {
    for (Conversation conversation : toPrune) {
      windows.unneeded(conversation, time.clock.now()).forEach(store::remove);
      List<Remembered> surplus = windows.surplus(conversation);
      surplus.forEach(store::remove);
      overflows += surplus.size();
    }
    toPrune.clear();
  }

  @Override
  public boolean erase(long post) {
    Remembered message = store.find(post);
    if (message == null) {
      return true;
    } else if (store.conversationOf(post).floorsOfOpenChecks().findAny().isPresent()) {
      return false;
    }
    message.erase();
    store.put(message);
    return true;
  }

  @Override
  public Optional<String> senderOfUnsettled(long post) {
    return Optional.ofNullable(store.find(post))
        .filter(message -> message.stage != Remembered.Stage.SETTLED)
        .map(message -> message.sender);
  }

  /** Whether the next message of a conversation would pay a fee. */
  public boolean wouldCharge(String conversation) {
    return messages.wouldCharge(conversation);
  }

  @Override
  public LedgerClock clock() {
    return time.clock;
  }

  @Override
  public long nextVote() {
    return time.nextVote();
  }

  @Override
  public UpcomingObligations upcoming() {
    return new StoreOutlook(store, transcripts);
  }

  @Override
  public Bequest bequest() {
    return inheritance.bequest();
  }

  @Override
  public Map<String, Long> breaches() {
    return new TreeMap<>(breaches);
  }

  @Override
  public long deadlineChecks() {
    return rulebook.deadlineChecks();
  }

  @Override
  public Coverage coverage() {
    return new Coverage(Map.of(), Map.of(), Map.of(), 0, 0, 0, overflows);
  }

  @Override
  public boolean lacksTexts() {
    return store.lacksTexts();
  }

  @Override
  public StateImage image(StateWriter out, List<HashedText> bulk) {
    time.writeTo(out);
    out.number(overflows)
        .number(inheritance.lastNumber)
        .each(
            breaches.entrySet(), norm -> out.text(Line.of(norm.getKey())).number(norm.getValue()));
    return new StateImage(out.toBytes(), bulk, store.records(), Rows.Frozen.NONE);
  }

  @Override
  public void readFrom(StateReader in, StateImage image) {
    time.readFrom(in);
    overflows = in.number();
    inheritance.lastNumber = in.number();
    in.each(() -> breaches.put(Line.read(in.text()).text(), in.number()));
    store.load(image.records());
  }
}
