package org.scripwatch.bank.internal.state.traffic;

import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.scripwatch.norms.internal.rule.RuleSet;

/** Picks the tasks for the next assignment from the front of a source's queue. */
final class AssignmentDraft {
  /** No task may leave fewer candidates than these, or parties could choose their monitor. */
  private static final int FEWEST_CANDIDATES = 3;

  /** Behind so many conversations that wait for a busy monitor, the rest wait too. */
  private static final int MOST_WAITING = 32;

  private final Traffic.Parts parts;
  private final MonitorCandidates all;
  private final Set<Task> picked = new LinkedHashSet<>();
  private final Set<Conversation> included = new HashSet<>();
  private final Set<Conversation> passedOver = new HashSet<>();
  private final Waits waits;
  private BitSet candidates;
  private int fewest;

  private int waiting;

  private AssignmentDraft(Traffic.Parts parts, MonitorCandidates all) {
    this.parts = parts;
    this.all = all;
    waits = new Waits(parts, picked);
    candidates = all.free();
  }

  /**
   * Up to so many tasks that one monitor can check in a row.
   *
   * @param takesHopeless whether to pick a task for which nobody is free or busy, so that it waits
   *     by itself for time to pass
   */
  static Collection<Task> pick(
      Source source, int most, MonitorCandidates all, boolean takesHopeless, Traffic.Parts parts) {
    AssignmentDraft draft = new AssignmentDraft(parts, all);
    RuleSet norms = null;
    for (Task task : source.queue.values()) {
      Conversation conversation = task.subject().conversation;
      if (draft.waiting == MOST_WAITING) {
        break;
      } else if (draft.passedOver.contains(conversation)) {
        continue;
      }
      boolean waits = draft.waits.holdsUp(task);
      if (waits && task.subject().norms.spansConversations()) {
        // It may be waiting for a later task of its conversation.
        continue;
      } else if ((norms != null && !norms.equals(task.subject().norms))
          || waits
          || !draft.include(conversation, takesHopeless)) {
        draft.passedOver.add(conversation);
        continue;
      }
      norms = task.subject().norms;
      draft.picked.add(task);
      if (draft.picked.size() == most || draft.fewest == 0) {
        break;
      }
    }
    return draft.picked;
  }

  private boolean include(Conversation conversation, boolean takesHopeless) {
    if (included.contains(conversation)) {
      return true;
    }
    BitSet rest = without(conversation, candidates);
    if (picked.isEmpty() && rest.isEmpty()) {
      if (!without(conversation, all.busy()).isEmpty()) {
        waiting++;
        return false;
      } else if (!takesHopeless) {
        return false;
      }
    }
    fewest = picked.isEmpty() ? Math.min(FEWEST_CANDIDATES, rest.cardinality()) : fewest;
    if (rest.cardinality() < fewest) {
      return false;
    }
    candidates = rest;
    included.add(conversation);
    return true;
  }

  private BitSet without(Conversation conversation, BitSet members) {
    BitSet rest = (BitSet) members.clone();
    for (String party : conversation.parties) {
      int member = parts.members().indexOf(party);
      if (member != NOBODY) {
        rest.clear(member);
      }
    }
    return rest;
  }
}
