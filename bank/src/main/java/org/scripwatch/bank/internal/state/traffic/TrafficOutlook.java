package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.conversation.UpcomingObligations;

/** What lies ahead, read from the sources. */
record TrafficOutlook(Traffic.Parts parts, Assigner assigner) implements UpcomingObligations {
  @Override
  public int conversations() {
    return parts.store().conversations();
  }

  @Override
  public int deadlines() {
    return parts.obligations().size();
  }

  @Override
  public List<Unmet> unmetAmongNext(int examined, long stopwatch) {
    List<Source> sources = parts.sources().all();
    Stream<Task> due =
        Stream.concat(
            assigner.all().stream().flatMap(assignment -> assignment.tasks.stream()),
            sources.stream().flatMap(source -> source.queue.values().stream().limit(examined)));
    return Stream.concat(
            due.filter(Obligation.class::isInstance).map(Obligation.class::cast),
            sources.stream().flatMap(source -> source.pending.stream().limit(examined)))
        .limit(examined)
        .filter(
            obligation -> obligation.opener.isSettled() && Transcript.isUnmet(obligation, parts))
        .map(obligation -> describe(obligation, stopwatch))
        .toList();
  }

  /**
   * An outbox's time is that of its last entry, so a quiet one's deadline may be nearer than this
   * says.
   */
  private static Unmet describe(Obligation obligation, long stopwatch) {
    KeptMessage opener = obligation.opener;
    long now = obligation.home.isOutbox() ? obligation.home.time : stopwatch;
    long left =
        obligation.stage == Obligation.Stage.DUE
            ? 0
            : Math.max(0, LongMath.saturatedSubtract(obligation.deadline, now));
    return new Unmet(
        opener.conversation.id,
        opener.post,
        obligation.rule.id(),
        opener.sender(),
        obligation.receivers(),
        left,
        obligation.home.isOutbox() && left > 0
            ? OptionalLong.of(obligation.deadline)
            : OptionalLong.empty());
  }
}
