package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.Rule;
import org.scripwatch.norms.internal.Search;

/**
 * What one check sees: its subject, and the few messages that the norms could find. Each has the
 * time at which the subject's container saw it. Later entries of the ledger add nothing to it, so a
 * verdict is verified against what its monitor was given.
 */
final class Transcript {
  /** One search gives a monitor no more earlier messages than these. */
  private static final int MOST_EARLIER = 1000;

  private record Shown(KeptMessage message, long time) {}

  private final Task task;
  private final KeptMessage subject;
  private final long memoryMillis;
  private final List<Shown> shown = new ArrayList<>(4);
  private boolean isCutShort;

  Transcript(Task task, long memoryMillis) {
    this.task = task;
    this.memoryMillis = memoryMillis;
    subject = task.subject();
    shown.add(new Shown(subject, subject.time));
    for (Rule rule : task.rules()) {
      for (Search search : rule.searches()) {
        if (search.effect() == Search.Effect.ANSWERS) {
          addAnswers(search, (Obligation) task);
        } else {
          addEarlier(search);
        }
      }
    }
    shown.sort(Comparator.comparingLong(Shown::time).thenComparingLong(one -> one.message().post));
  }

  /** Whether an obligation would be breached if no further message were settled. */
  static boolean isUnmet(Obligation obligation, Traffic.Parts parts) {
    Transcript transcript = new Transcript(obligation, parts.store().memoryMillis());
    transcript.shown.removeIf(one -> !parts.flags() && !one.message().isSettled());
    try {
      return transcript
              .request()
              .judge(0, parts.epochs().normsFor(obligation.opener.post))
              .violation()
          != null;
    } catch (BadInputException customConditionFailed) {
      // No accusation would hold either.
      return false;
    }
  }

  /** The opposite, for the rules. A replay that lacks an erased text goes by what was certified. */
  static boolean isMet(Obligation obligation, Traffic.Parts parts) {
    Hash unmet = Hash.of(Line.of("unmet", obligation.order));
    return !parts
        .standIns()
        .decide(
            unmet, obligation.opener.conversation.lacking > 0, () -> isUnmet(obligation, parts));
  }

  CheckRequest request() {
    List<Long> posts = new ArrayList<>(shown.size());
    List<Message> messages = new ArrayList<>(shown.size());
    for (Shown one : shown) {
      // Two searches may have found the same one.
      if (posts.isEmpty() || posts.get(posts.size() - 1) != one.message().post) {
        posts.add(one.message().post);
        messages.add(
            one.message().shownTo(subject.norms, one.time(), one.message().equals(subject)));
      }
    }
    CheckRequest.Due due =
        task instanceof Obligation obligation
            ? new CheckRequest.Due(
                obligation.rule.id(),
                obligation.receiver,
                LongMath.saturatedAdd(obligation.deadline, subject.time - obligation.start))
            : null;
    return new CheckRequest(posts, messages, posts.indexOf(subject.post), due);
  }

  /**
   * Adds the salts of its messages, so that the hash of a notice that shows them confirms no guess.
   */
  void addSaltsTo(StringBuilder salts) {
    shown.forEach(one -> salts.append(one.message().sent.salt()));
  }

  /**
   * Whether a finding that holds on it could still be wrong, because of something that is not on
   * record.
   */
  boolean leavesInDoubt(Command.Verdict finding, MessageStore store, Sources sources) {
    Rule rule = subject.norms.find(requireNonNull(finding.violation()).norm()).orElseThrow();
    if (isUnreliable(subject, rule)
        || (task instanceof Obligation obligation && obligation.isDoubtful)) {
      return true;
    }
    Set<Long> witnesses = Set.copyOf(finding.grounds().witnesses());
    return shown.stream()
            .map(Shown::message)
            .anyMatch(message -> witnesses.contains(message.post) && isUnsound(message, rule))
        || rule.searches().stream()
            .anyMatch(
                search ->
                    search.effect() == Search.Effect.EXCUSES && mayMiss(search, store, sources));
  }

  /** An erased message keeps its act and its parties, which is all that some norms read. */
  private static boolean isUnreliable(KeptMessage message, Rule rule) {
    return message.isHearsay
        || (message.content == KeptMessage.Content.ERASED && rule.reach().readsContent());
  }

  private boolean isUnsound(KeptMessage witness, Rule rule) {
    if (isUnreliable(witness, rule)) {
      return true;
    } else if (!witness.source.sharesClockWith(subject.source)) {
      return rule.reach().looksBackMillis(witness.concern.act()) < Long.MAX_VALUE;
    }
    // It may have come first only because its outbox was quicker.
    return !witness.source.equals(subject.source)
        && seenBefore(witness) == null
        && witness.time > subject.time;
  }

  private boolean mayMiss(Search search, MessageStore store, Sources sources) {
    long reach = Math.min(memoryMillis, search.reachMillis());
    return isCutShort
        || (subject.sinceGap < Long.MAX_VALUE && subject.sinceGap <= reach)
        || store.incomplete.mayInclude(subject.conversation.id)
        || sources.all().stream()
            .filter(subject.source::sharesClockWith)
            .flatMap(source -> source.lastUnkept.entrySet().stream())
            .anyMatch(
                unkept ->
                    (unkept.getKey().isEmpty() || search.takes(unkept.getKey()))
                        && subject.time - unkept.getValue() <= reach);
  }

  private void addEarlier(Search search) {
    long reach = Math.min(memoryMillis, search.reachMillis());
    List<String> receivers =
        !search.dependsOnReceiver()
            ? List.of("")
            : task instanceof Obligation obligation ? obligation.receivers() : subject.receivers();
    int enough = receivers.size() > 1 ? Integer.MAX_VALUE : search.enough();
    int found = 0;
    for (KeptMessage other :
        subject
            .conversation
            .candidates(search, subject)
            .headMap(subject.post, false)
            .descendingMap()
            .values()) {
      long time = timeOf(other);
      if (LongMath.saturatedSubtract(subject.time, time) > reach) {
        if (other.source.equals(subject.source) && other.sender().equals(subject.sender())) {
          return;
        }
      } else if (fits(search, receivers, other)) {
        if (found == Math.max(MOST_EARLIER, receivers.size())) {
          isCutShort = true;
          return;
        }
        shown.add(new Shown(other, time));
        if (++found == enough) {
          return;
        }
      }
    }
  }

  private void addAnswers(Search search, Obligation obligation) {
    int found = 0;
    for (KeptMessage other :
        subject
            .conversation
            .candidates(search, subject)
            .subMap(subject.post, false, obligation.lastPost, true)
            .values()) {
      boolean isComparable = other.source.sharesClockWith(obligation.home);
      long start = obligation.startIn(other.source);
      boolean isInTime =
          !isComparable
              || other.time <= LongMath.saturatedAdd(obligation.deadline, start - obligation.start);
      boolean isOfUnknownTime = obligation.lacksDelivery && !other.source.equals(obligation.home);
      if (isInTime && !isOfUnknownTime && fits(search, List.of(obligation.receiver), other)) {
        shown.add(
            new Shown(
                other,
                isComparable
                    ? Math.max(subject.time, other.time + subject.time - start)
                    : subject.time));
        if (++found == search.enough()) {
          return;
        }
      }
    }
  }

  private boolean fits(Search search, List<String> receivers, KeptMessage other) {
    for (String receiver : receivers) {
      if (search.fitsParties(subject.sender(), receiver, other.sender(), other.receivers())) {
        return true;
      }
    }
    return false;
  }

  /**
   * What the subject's container had received counts from then, and anything else from when it was
   * sent.
   */
  private long timeOf(KeptMessage earlier) {
    KeptMessage.Seen seen = seenBefore(earlier);
    boolean isOwn =
        earlier.source.equals(subject.source) && earlier.sender().equals(subject.sender());
    return Math.min(subject.time, seen == null || isOwn ? earlier.time : seen.time());
  }

  private KeptMessage.@Nullable Seen seenBefore(KeptMessage earlier) {
    KeptMessage.Seen seen = earlier.seenIn(subject.source);
    return seen != null && seen.sequence() < subject.sequence ? seen : null;
  }
}
