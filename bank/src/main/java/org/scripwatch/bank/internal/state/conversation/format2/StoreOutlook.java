package org.scripwatch.bank.internal.state.conversation.format2;

import com.google.common.math.LongMath;
import java.util.List;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.state.conversation.UpcomingObligations;

/** What lies ahead, read from the store. */
record StoreOutlook(ConversationStore store, Transcripts transcripts)
    implements UpcomingObligations {
  /** In the order of their checks. One that is unstarted has no deadline yet. */
  private static final List<Obligation.Stage> STARTED =
      List.of(
          Obligation.Stage.CHECKING,
          Obligation.Stage.DUE,
          Obligation.Stage.OVERDUE,
          Obligation.Stage.PENDING);

  @Override
  public int conversations() {
    return store.size();
  }

  @Override
  public int deadlines() {
    return STARTED.stream().mapToInt(stage -> store.obligations(stage).size()).sum();
  }

  @Override
  public List<Unmet> unmetAmongNext(int examined, long stopwatch) {
    return STARTED.stream()
        .flatMap(stage -> store.obligations(stage).stream().limit(examined))
        .limit(examined)
        .filter(transcripts::isUnmet)
        .map(obligation -> describe(obligation, stopwatch))
        .toList();
  }

  private Unmet describe(Obligation obligation, long stopwatch) {
    Remembered opener = store.message(obligation.post());
    return new Unmet(
        opener.details().conversation(),
        opener.post,
        obligation.norm(),
        opener.sender,
        obligation.receiversOf(opener),
        Math.max(0, LongMath.saturatedSubtract(obligation.deadline(), stopwatch)),
        OptionalLong.empty());
  }
}
