package org.scripwatch.bank.internal.state.traffic;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;

/**
 * Tells whether a check must wait for something undecided that could change its verdict. It goes by
 * acts, parties and times, since a replay may lack the fields. No two checks wait for each other: a
 * message's check waits only for earlier messages, and for obligations that need no later one.
 *
 * @param picked the tasks that come before it in its assignment, which it takes as approved
 */
record Waits(Traffic.Parts parts, Set<Task> picked) {
  boolean holdsUp(Task task) {
    for (Rule rule : task.rules()) {
      for (Search search : parts.flags() ? List.<Search>of() : rule.searches()) {
        if (maySee(task, search, 0)) {
          return true;
        }
      }
      for (OffenceSearch search : rule.reach().offenceSearches()) {
        if (mayCount(task, search)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether an obligation that looks met now will stay so. */
  boolean isCertainIfMet(Obligation obligation) {
    return (!obligation.rule.hasBefore() && obligation.rule.reach().offenceSearches().isEmpty())
        || !holdsUp(obligation);
  }

  /** Whether an obligation could see an unsettled message, from a post on. */
  boolean maySeeUnsettled(Obligation obligation, long from) {
    return obligation.rule.searches().stream().anyMatch(search -> maySee(obligation, search, from));
  }

  /** Under discard, an unsettled message may yet drop out of the history. */
  private boolean maySee(Task task, Search search, long from) {
    KeptMessage subject = task.subject();
    NavigableMap<Long, KeptMessage> unsettled = parts.store().unsettled(search, subject);
    Obligation answered = search.effect() == Search.Effect.ANSWERS ? (Obligation) task : null;
    Map<Long, KeptMessage> seen =
        answered != null
            ? unsettled.subMap(subject.post, false, answered.lastPost, true)
            : unsettled.headMap(subject.post);
    boolean isChoosy = subject.norms.spansConversations();
    for (KeptMessage other : seen.values()) {
      if (other.post >= from
          && search.takes(other.concern.act())
          && !picked.contains(other)
          && (!isChoosy
              || ((answered == null || answered.isInTime(other))
                  && task.receiversFor(search.dependsOnReceiver()).stream()
                      .anyMatch(
                          receiver ->
                              search.fitsParties(
                                  subject.sender(),
                                  receiver,
                                  other.sender(),
                                  other.receivers()))))) {
        return true;
      }
    }
    return false;
  }

  private boolean mayCount(Task task, OffenceSearch search) {
    KeptMessage subject = task.subject();
    Suspects suspects = parts.store().suspects;
    for (String agent : task.agentsOf(search)) {
      if (suspects.messagesOf(agent).stream()
              .anyMatch(
                  other -> other.post < subject.post && mayOffend(other, agent, search, subject))
          || suspects.obligationsOf(agent).stream()
              .anyMatch(due -> mayBeBreached(due, search, subject))) {
        return true;
      }
    }
    return false;
  }

  /** A message may be a violation, or open an obligation whose deadline has passed already. */
  private boolean mayOffend(
      KeptMessage other, String agent, OffenceSearch search, KeptMessage subject) {
    if (other.sender().equals(agent)
        && !picked.contains(other)
        && other.rules().stream().anyMatch(rule -> search.norms().contains(rule.id()))) {
      return true;
    }
    return !(parts.flags() && other.source.isOutbox())
        && other.concern.opening().stream()
            .anyMatch(
                rule ->
                    (rule.hasDue() ? other.time : rule.deadline(other.time)) < subject.time
                        && leadsTo(search, rule, other.norms));
  }

  private boolean mayBeBreached(Obligation due, OffenceSearch search, KeptMessage subject) {
    return due.opener.post < subject.post
        && !picked.contains(due)
        && (due.deadline < subject.time || !due.home.sharesClockWith(subject.source))
        && leadsTo(search, due.rule, due.opener.norms)
        && (parts.flags() || !new Waits(parts, Set.of()).maySeeUnsettled(due, subject.post));
  }

  private static boolean leadsTo(OffenceSearch search, Expectation first, RuleSet norms) {
    return norms.withRepairs(first).anyMatch(rule -> search.norms().contains(rule.id()));
  }
}
