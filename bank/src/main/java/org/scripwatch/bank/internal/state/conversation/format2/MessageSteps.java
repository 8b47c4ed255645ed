package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.List;
import org.scripwatch.bank.internal.state.conversation.MemberList;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.MessageChecks;

/** Takes each message from its recording through its fee and its check to its outcome. */
record MessageSteps(
    ConversationStore store,
    Windows windows,
    Timekeeper time,
    MessageChecks rulebook,
    MemberList members,
    boolean flags) {
  /** Beyond so many parties to one conversation, only those who are members are remembered. */
  private static final int MOST_PARTIES = 10_000;

  void record(long post, int sender, Signed entry) {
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
  }

  /** Charges and releases whichever of a conversation's messages can go on. */
  void start(Conversation conversation) {
    for (Remembered message : List.copyOf(conversation.unsettled.values())) {
      if (message.stage == Remembered.Stage.RECORDED && message.time != Remembered.UNSTAMPED) {
        pay(message, conversation);
      }
      if (message.stage == Remembered.Stage.RECORDED || message.stage == Remembered.Stage.CHARGED) {
        return;
      }
      // Under flag an unsettled message stays in the history whatever its verdict, so none waits.
      if (message.stage == Remembered.Stage.PAID_FOR
          && (flags || windows.seenWith(message, conversation.unsettled).findAny().isEmpty())) {
        message.stage = Remembered.Stage.RELEASED;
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
      message.stage = Remembered.Stage.CHARGED;
      store.put(message);
      rulebook.charge(message.post);
    }
  }

  void paidFor(Remembered message, int credit) {
    Conversation conversation = store.conversationOf(message.post);
    store.update(conversation, credit - 1, conversation.lastActive);
    message.stage = Remembered.Stage.PAID_FOR;
    store.put(message);
  }

  /** Takes the rulebook's outcome, and gives the one that the sender is told. */
  Event settled(Remembered message, Event.Settled event) {
    if (!flags && event.outcome() != Outcome.PUBLISHED) {
      store.remove(message);
      return event;
    }
    message.stage = Remembered.Stage.SETTLED;
    store.put(message);
    time.open(message);
    return event.outcome() == Outcome.DISCARDED
        ? new Event.Settled(message.post, Outcome.FLAGGED, event.monitor())
        : event;
  }

  boolean wouldCharge(String conversation) {
    Conversation known = store.find(conversation);
    return known == null
        || known.credit
            == known.unsettled.values().stream()
                .filter(message -> message.stage == Remembered.Stage.RECORDED)
                .count();
  }
}
