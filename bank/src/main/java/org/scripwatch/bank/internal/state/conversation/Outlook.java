package org.scripwatch.bank.internal.state.conversation;

import java.util.List;
import org.scripwatch.bank.internal.state.conversation.Obligation.Stage;

/** What lies ahead in the conversations, for people to read. The rules never use it. */
public final class Outlook {
  /**
   * An obligation that is not met so far.
   *
   * @param post the settled message that opened it
   * @param receivers the one for whom the norm is judged; if it does not mention the receiver, all
   * @param deadline in the ledger's time
   */
  public record Unmet(
      String conversation,
      long post,
      String norm,
      String sender,
      List<String> receivers,
      long deadline) {}

  /** In the order of their checks. One that is unstarted has no deadline yet. */
  private static final List<Stage> STARTED =
      List.of(Stage.CHECKING, Stage.DUE, Stage.OVERDUE, Stage.PENDING);

  private final ConversationStore store;
  private final Transcripts transcripts;

  Outlook(ConversationStore store, Transcripts transcripts) {
    this.store = store;
    this.transcripts = transcripts;
  }

  /** How many conversations are remembered. */
  public int conversations() {
    return store.size();
  }

  /** How many obligations have yet to be checked, whether or not they were met. */
  public int deadlines() {
    return STARTED.stream().mapToInt(stage -> store.obligations(stage).size()).sum();
  }

  /** Of so many obligations that are checked next, those that no settled message has met. */
  public List<Unmet> unmetAmongNext(int examined) {
    return STARTED.stream()
        .flatMap(stage -> store.obligations(stage).stream().limit(examined))
        .limit(examined)
        .filter(transcripts::isUnmet)
        .map(this::describe)
        .toList();
  }

  private Unmet describe(Obligation obligation) {
    Remembered opener = store.message(obligation.post());
    return new Unmet(
        opener.details().conversation(),
        opener.post,
        obligation.norm(),
        opener.sender,
        obligation.receiversOf(opener),
        obligation.deadline());
  }
}
