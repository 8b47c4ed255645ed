package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.Map;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.conversation.Posts;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.scrip.internal.rules.CheckId;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.MessageChecks;

/** Takes each obligation that has fallen due through its check, and records the breaches. */
record DeadlineSteps(
    ConversationStore store,
    Windows windows,
    MessageChecks rulebook,
    Posts posts,
    Map<String, Long> breaches,
    boolean flags) {
  /** Starts the checks of a conversation's obligations that no unsettled message could change. */
  void start(Conversation conversation) {
    for (Obligation obligation :
        conversation.obligations.stream()
            .filter(one -> one.stage() == Obligation.Stage.DUE)
            .toList()) {
      if (flags
          || windows
              .seenWith(store.message(obligation.post()), obligation, conversation.unsettled)
              .findAny()
              .isEmpty()) {
        CheckId check = new CheckId.Standalone(rulebook.checkDeadline());
        store.replace(obligation, obligation.checkedIn(check.code(), windows.floor(conversation)));
      }
    }
  }

  /** Ends an obligation whose check is over, and gives its conversation. */
  Conversation checked(Event.Checked event, String monitor) {
    Obligation obligation = store.checkedIn(new CheckId.Standalone(event.number()).code());
    Remembered opener = store.message(obligation.post());
    if (event.proven()) {
      breaches.merge(obligation.norm(), 1L, Long::sum);
      posts.tell(
          new NoticeTree.Leaf(
              new Notice.Breached(
                  opener.sender,
                  opener.details().conversation(),
                  opener.post,
                  obligation.norm(),
                  obligation.receiversOf(opener),
                  monitor)));
    }
    store.remove(obligation);
    return store.conversationOf(opener.post);
  }
}
