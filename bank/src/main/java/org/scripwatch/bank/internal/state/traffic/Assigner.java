package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.scripwatch.bank.internal.state.protocol.Assignment;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Assignments;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * Makes assignments of the tasks that wait, no more than there are monitors free, and settles what
 * their verdicts decide.
 */
final class Assigner implements Assignments.Contents {
  private static final int FEWEST_CHECKS = 4;

  /** While so many assignments lack a volunteer, no other is made. */
  private static final int MOST_STUCK = 64;

  /** The share of accusations goes by about so many of the last checks. */
  private static final int RECENT_CHECKS = 1024;

  private final Supplier<Traffic.Parts> whole;
  private final SortedMap<Long, OpenAssignment> open = new TreeMap<>();
  private final Deque<Long> ended = new ArrayDeque<>();
  private long recentChecks;
  private long recentAccusations;
  private int nextSource;

  /** The parts are not there yet, since the rulebook needs this first. */
  Assigner(Supplier<Traffic.Parts> whole) {
    this.whole = whole;
  }

  OpenAssignment get(long number) {
    return requireNonNull(open.get(number));
  }

  Collection<OpenAssignment> all() {
    return open.values();
  }

  void add(OpenAssignment assignment) {
    open.put(assignment.number, assignment);
    whole.get().rows().add(assignment);
  }

  @Override
  public boolean bars(long assignment, int member) {
    return get(assignment).bars(whole.get().members().nameOf(member));
  }

  @Override
  public boolean isAtHome(long assignment, int member) {
    Source source = get(assignment).source;
    return source.isOutbox() && whole.get().owners().nodeOf(member).equals(source.id.node());
  }

  @Override
  public boolean approvesAny(long assignment) {
    return get(assignment).approved > 0 && !get(assignment).isSpoilt;
  }

  /** The rulebook is done with an assignment. */
  void ended(long assignment) {
    ended.add(assignment);
  }

  /** Settles the assignments that have ended. */
  void settle(Settlement settlement) {
    Traffic.Parts parts = whole.get();
    while (!ended.isEmpty()) {
      OpenAssignment assignment = requireNonNull(open.remove(ended.remove()));
      Signed accusation = assignment.isSpoilt ? null : assignment.accusation;
      int approved = assignment.isSpoilt ? 0 : assignment.approved;
      assignment.keepFirst(approved + (accusation == null ? 0 : 1));
      parts.rows().remove(assignment);
      count(assignment, accusation != null);
      assignment.tasks.forEach(task -> task.assignment = null);
      assignment
          .tasks
          .subList(0, approved)
          .forEach(task -> settlement.approve(task, assignment.approver));
      if (accusation != null && assignment.isUndecided) {
        settlement.leaveUndecided(
            assignment.tasks.get(approved),
            requireNonNull(((Command.Verdict) Erased.remainsOf(accusation)).violation()).norm());
      } else if (accusation != null) {
        settlement.convict(assignment.tasks.get(approved), accusation.signer(), accusation);
      }
    }
  }

  private void count(OpenAssignment assignment, boolean accuses) {
    Traffic.Parts parts = whole.get();
    int checks = assignment.tasks.size();
    Source source = assignment.source;
    parts.counts().checks += checks;
    parts.counts().findings += accuses ? 1 : 0;
    if (source.isOutbox()
        && parts
            .owners()
            .nodeOf(parts.members().indexOf(assignment.approver))
            .equals(source.id.node())) {
      parts.counts().checksAtHome += checks;
    }
    recentChecks += checks;
    recentAccusations += accuses ? 1 : 0;
    if (recentChecks > RECENT_CHECKS) {
      recentChecks /= 2;
      recentAccusations /= 2;
    }
  }

  /** Ends a block: calls monitors for what waits. */
  void assign(Settlement settlement) {
    Traffic.Parts parts = whole.get();

    int stuck = helpThoseWithoutVolunteer(settlement);
    List<Source> sources = parts.sources().all();
    if (stuck >= MOST_STUCK || sources.stream().allMatch(source -> source.queue.isEmpty())) {
      return;
    }
    MonitorCandidates candidates = candidates();
    if (!assignFrom(sources, candidates, stuck) && parts.owners().evenOut()) {
      assignFrom(sources, candidates(), stuck);
    }
  }

  /** Each assignment that has yet to call is going to take one of the free members. */
  private MonitorCandidates candidates() {
    Traffic.Parts parts = whole.get();
    MonitorCandidates candidates =
        new MonitorCandidates(parts.rulebook().free(), parts.rulebook().busy());
    parts
        .rulebook()
        .uncalled()
        .forEach(number -> candidates.setOneAside(member -> !bars(number, member)));
    return candidates;
  }

  /** Takes the sources in turn, and says whether it made an assignment. */
  private boolean assignFrom(List<Source> sources, MonitorCandidates candidates, int stuck) {
    Traffic.Parts parts = whole.get();
    int before = open.size();
    int hopeless = stuck;
    for (int barren = 0; barren < sources.size() && hopeless < MOST_STUCK; ) {
      nextSource = (nextSource + 1) % sources.size();
      Source source = sources.get(nextSource);
      Collection<Task> tasks =
          AssignmentDraft.pick(source, length(), candidates, hopeless < MOST_STUCK / 4, parts);
      barren = tasks.isEmpty() ? barren + 1 : 0;
      if (!tasks.isEmpty()) {
        OpenAssignment assignment = new OpenAssignment(source, parts);
        tasks.forEach(assignment::add);
        assignment.number = parts.rulebook().open();
        add(assignment);
        hopeless += candidates.setOneAside(member -> !bars(assignment.number, member)) ? 0 : 1;
      }
    }
    return open.size() > before;
  }

  /**
   * What stands behind an accusation is read in vain, so an assignment is about two accusations
   * long.
   */
  private int length() {
    return (int)
        Math.max(
            FEWEST_CHECKS,
            Math.min(
                Assignment.MOST_CHECKS,
                recentAccusations == 0 ? Long.MAX_VALUE : 2 * recentChecks / recentAccusations));
  }

  /**
   * Evens out balances for them, and cuts each to one task, which has the most candidates. Gives
   * their number.
   */
  private int helpThoseWithoutVolunteer(Settlement settlement) {
    Traffic.Parts parts = whole.get();
    List<Long> stuck = parts.rulebook().withoutVolunteer();
    boolean hasNewChance = !stuck.isEmpty() && parts.owners().evenOut();
    for (long number : stuck) {
      OpenAssignment assignment = get(number);
      if (assignment.tasks.size() > 1 && !assignment.hasVerdict()) {
        assignment.keepFirst(1);
        hasNewChance = true;
      }
      if (!assignment.isTold && assignment.tasks.get(0) instanceof KeptMessage message) {
        assignment.isTold = true;
        parts.rows().changed(assignment);
        settlement.tellWaiting(message, Wait.VOLUNTEER);
      }
    }
    if (hasNewChance) {
      parts.rulebook().retry();
    }
    return stuck.size();
  }

  void writeTo(StateWriter out) {
    out.number(recentChecks).number(recentAccusations).number(nextSource);
  }

  void readFrom(StateReader in) {
    recentChecks = in.number();
    recentAccusations = in.number();
    nextSource = in.count();
  }
}
