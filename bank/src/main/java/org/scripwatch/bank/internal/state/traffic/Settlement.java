package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;
import static org.scripwatch.scrip.internal.rules.Rulebook.NOBODY;

import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.Constraint;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * Takes each message from its recording through its fee to its outcome, and ends each obligation.
 */
final class Settlement {
  private final Traffic.Parts parts;
  private final MessageStore store;
  private final boolean flags;

  /** Whether anything has ended since the rulebook last heard of it. */
  private boolean hasNews;

  Settlement(Traffic.Parts parts) {
    this.parts = parts;
    store = parts.store();
    flags = parts.flags();
  }

  /**
   * Takes a message that has its time. Under flag it has happened already, whatever its outcome.
   */
  void admit(KeptMessage message) {
    message.stage = KeptMessage.Stage.UNPAID;
    message.sinceGap =
        message.source.historyLostUntil == Long.MIN_VALUE
                && message.source.gapsNoted == parts.sources().gaps
            ? Long.MAX_VALUE
            : parts.sources().sinceGap(message.source, message.time);
    meetOtherClocks(message);
    parts.rows().changed(message);
    parts.owners().charge(message);
    if (flags && message.source.isOutbox()) {
      parts.obligations().open(message, false);
    }
  }

  /** Earlier messages by the other kind of clock count as seen now, unless they were before. */
  private void meetOtherClocks(KeptMessage message) {
    Conversation conversation = message.conversation;
    if (conversation.ofMembers > 0 && conversation.ofMembers < conversation.messages.size()) {
      for (KeptMessage earlier :
          conversation.messages.headMap(message.post, false).descendingMap().values()) {
        if (!earlier.source.sharesClockWith(message.source)
            && !markSeen(earlier, message.source, message.time, 0)) {
          return;
        }
      }
    }
  }

  /** Notes a message's first delivery in a source, and says whether this was it. */
  boolean markSeen(KeptMessage message, Source source, long time, long sequence) {
    if (message.seenIn(source) != null) {
      return false;
    }
    KeptMessage.Seen[] all = message.seen.toArray(new KeptMessage.Seen[message.seen.size() + 1]);
    all[all.length - 1] = new KeptMessage.Seen(source, time, sequence);
    message.seen = List.of(all);
    parts.rows().changed(message);
    return true;
  }

  /** Takes the fees that can be paid, and says whether anything has ended since the last call. */
  boolean collectFees() {
    parts.owners().collect(this::paid, message -> tellWaiting(message, Wait.TOKEN));
    boolean had = hasNews;
    hasNews = false;
    return had;
  }

  private void paid(KeptMessage message) {
    message.stage = KeptMessage.Stage.PAID;
    parts.rows().changed(message);
    if (message.rules().isEmpty()) {
      settle(message, Outcome.PUBLISHED, null, null);
    } else {
      message.source.queue.put(message.order, message);
    }
  }

  /** A container hears only of outcomes. */
  void tellWaiting(KeptMessage message, Wait reason) {
    if (!message.source.isOutbox()) {
      parts.posts().tellWaiting(message.post, reason);
    }
  }

  /** A monitor has found nothing wrong. */
  void approve(Task task, String monitor) {
    Optional<String> unsummed = normWithTooLongATotal(task);
    if (unsummed.isPresent()) {
      leaveUndecided(task, unsummed.get());
    } else if (task instanceof KeptMessage message) {
      settle(message, Outcome.PUBLISHED, monitor, null);
    } else {
      end((Obligation) task);
    }
  }

  /** A monitor that was not shown all that a total adds has not judged it. */
  private Optional<String> normWithTooLongATotal(Task task) {
    for (Rule rule : task.rules()) {
      for (Search search : rule.searches()) {
        if (search.kind() == Search.Kind.TOTAL) {
          return Optional.of(rule.id())
              .filter(
                  id ->
                      parts
                          .standIns()
                          .decide(
                              Hash.of(Line.of("cut short", task.order)),
                              store.lacksTextFor(task.subject()),
                              () -> new Transcript(task, parts, 0).isCutShort));
        }
      }
    }
    return Optional.empty();
  }

  /** A monitor has proved a violation or a breach. */
  void convict(Task task, String monitor, Signed verdict) {
    if (task instanceof KeptMessage message) {
      Constraint rule =
          message
              .norms
              .constraint(
                  requireNonNull(((Command.Verdict) Erased.remainsOf(verdict)).violation()).norm())
              .orElseThrow();
      parts.offences().note(message, rule);
      settle(
          message, flags || rule.flags() ? Outcome.FLAGGED : Outcome.DISCARDED, monitor, verdict);
      return;
    }
    Obligation obligation = (Obligation) task;
    KeptMessage opener = obligation.opener;
    Counts.add(parts.counts().breaches, obligation.rule.id(), 1);
    tell(
        new Notice.Breached(
            opener.sender(),
            opener.conversation.id,
            opener.post,
            obligation.rule.id(),
            obligation.receivers(),
            monitor));
    parts.offences().note(obligation, obligation.rule);
    parts.obligations().openRepairs(obligation);
    end(obligation);
    checkForestalled(opener);
  }

  /** A finding would rest on something that is not on record, so nobody is accused. */
  void leaveUndecided(Task task, String norm) {
    KeptMessage message = task.subject();
    String node = task.source().id.node();
    Counts.add(parts.counts().undecided, node, 1);
    tell(
        new Notice.Undecided(
            message.sender(),
            message.conversation.id,
            message.post,
            norm,
            task instanceof Obligation own ? own.receiver : "",
            node));
    if (task instanceof Obligation obligation) {
      end(obligation);
    } else {
      // Or any agent could get a bad message through, by making its sender's name doubtful.
      settle(
          message,
          message.isHearsay && !flags ? Outcome.EXPIRED : Outcome.PUBLISHED_UNCHECKED,
          null,
          null);
    }
  }

  /**
   * Ends the obligations in doubt whose answers are all settled. No monitor could prove anything of
   * them, and each would cut an assignment short.
   */
  void endThoseInDoubt() {
    Deque<Obligation> due = parts.obligations().dueInDoubt;
    while (!due.isEmpty()) {
      Obligation obligation = due.remove();
      if ((!flags && !obligation.opener.conversation.unsettled.isEmpty())
          || (obligation.opener.norms.spansConversations()
              && new Waits(parts, Set.of()).holdsUp(obligation))) {
        continue;
      }
      if (Transcript.isMet(obligation, parts)) {
        end(obligation);
      } else {
        leaveUndecided(obligation, obligation.rule.id());
      }
    }
  }

  /** A message that is in no assignment has waited too long. */
  void expire(KeptMessage message) {
    if (message.stage == KeptMessage.Stage.UNPAID) {
      parts.owners().waive(message);
    }
    message.source.queue.remove(message.order);
    Counts.add(parts.counts().unjudged, message.source.id.node(), 1);
    settle(message, Outcome.EXPIRED, null, null);
  }

  private void end(Obligation obligation) {
    parts.counts().deadlineChecks++;
    parts.obligations().remove(obligation);
    hasNews = true;
  }

  private void settle(
      KeptMessage message, Outcome outcome, @Nullable String monitor, @Nullable Signed proof) {
    hasNews = true;
    store.markSettled(message);
    if (message.source.isOutbox()) {
      tellOutbox(message, outcome, monitor, proof);
    } else {
      Optional.ofNullable(proof)
          .ifPresent(verdict -> parts.posts().keepProof(message.post, verdict));
      parts.posts().nameMonitor(message.post, monitor);
      parts.rulebook().settle(message.post, outcome, NOBODY);
    }
    if (!flags && (outcome == Outcome.DISCARDED || outcome == Outcome.EXPIRED)) {
      if (outcome == Outcome.EXPIRED) {
        parts.obligations().doubtThoseBefore(message);
      }
      store.remove(message);
      checkForestalled(message);
      return;
    } else if (!flags || !message.source.isOutbox()) {
      parts.obligations().open(message, !parts.founding().isLive());
    }
    store.review(message);
    checkForestalled(message);
  }

  /**
   * A file may end before a deadline, so an obligation whose {@code before} has come falls due as
   * soon as nothing unsettled could change that.
   */
  private void checkForestalled(KeptMessage latest) {
    if (parts.founding().isLive()
        || !latest.norms.hasBefore()
        || !latest.conversation.unsettled.isEmpty()) {
      return;
    }
    Set<KeptMessage> openers = new LinkedHashSet<>(latest.conversation.subjects.values());
    boolean isAllSettled = latest.source.unsettled.isEmpty();
    openers.addAll(isAllSettled ? store.everywhere.subjects.values() : List.of());
    for (KeptMessage opener : openers) {
      for (Obligation obligation : opener.obligations) {
        if (obligation.stage == Obligation.Stage.PENDING
            && obligation.rule.hasBefore()
            && (isAllSettled || !obligation.rule.isAnsweredAnywhere())
            && new Transcript(obligation, parts, 0).request().isForestalled(obligation.rule)) {
          parts.obligations().makeDue(obligation);
        }
      }
    }
  }

  private void tellOutbox(
      KeptMessage message, Outcome outcome, @Nullable String monitor, @Nullable Signed proof) {
    Source source = message.source;
    source.owesReceipt = true;
    source.outcomes++;
    source.firstSettled =
        source.firstSettled == 0 ? message.post : Math.min(source.firstSettled, message.post);
    source.lastSettled = Math.max(source.lastSettled, message.post);
    parts.rulebook().count(outcome);
    Violation violation =
        proof == null ? null : ((Command.Verdict) Erased.remainsOf(proof)).violation();
    Notice decided =
        new Notice.Decided(
            message.sender(),
            message.sequence,
            message.post,
            outcome,
            monitor,
            violation,
            message.fingerprint,
            source.id);
    boolean lacksText =
        violation != null
            && (message.content != KeptMessage.Content.WHOLE || requireNonNull(proof).isErased());
    Hash salt =
        violation == null || lacksText ? null : Hash.of(Line.of("salt", message.sent.salt()));
    parts.posts().tell(new NoticeTree.Leaf(decided, salt, lacksText));
  }

  private void tell(Notice notice) {
    parts.posts().tell(new NoticeTree.Leaf(notice));
  }
}
