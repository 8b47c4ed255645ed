package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import java.util.Optional;
import java.util.Set;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.Rule;

/**
 * Tells whether a finding that holds on a transcript could still be wrong, because of something
 * that is not on record.
 */
final class Doubt {
  private final Transcript transcript;
  private final Traffic.Parts parts;
  private final KeptMessage subject;
  private final Rule rule;
  private final Set<Long> witnesses;

  Doubt(Transcript transcript, Command.Verdict finding, Traffic.Parts parts) {
    this.transcript = transcript;
    this.parts = parts;
    subject = transcript.task.subject();
    rule = subject.norms.find(requireNonNull(finding.violation()).norm()).orElseThrow();
    witnesses = Set.copyOf(finding.grounds().witnesses());
  }

  boolean remains() {
    if (isUnreliable(subject)
        || (transcript.task instanceof Obligation obligation && obligation.isDoubtful)) {
      return true;
    }
    return transcript.shown.stream()
            .map(Transcript.Shown::message)
            .anyMatch(message -> witnesses.contains(message.post) && isUnsound(message))
        || rule.searches().stream()
            .anyMatch(search -> search.effect() == Search.Effect.EXCUSES && mayMiss(search))
        || isOrderInDoubt()
        || areOffencesInDoubt();
  }

  /** An erased message keeps its act and its parties, which is all that some norms read. */
  private boolean isUnreliable(KeptMessage message) {
    return message.isHearsay
        || (message.content == KeptMessage.Content.ERASED && rule.reach().readsContent());
  }

  private boolean isUnsound(KeptMessage witness) {
    if (isUnreliable(witness)) {
      return true;
    } else if (witness.post > subject.post && transcript.task instanceof Obligation obligation) {
      return obligation.hasCrossed(witness) || !witness.source.sharesClockWith(obligation.home);
    } else if (!witness.source.sharesClockWith(subject.source)) {
      return rule.reach().looksBackMillis(witness.concern.act()) < Long.MAX_VALUE;
    }
    // It may have come first only because its outbox was quicker.
    return !witness.source.equals(subject.source)
        && transcript.seenBefore(witness) == null
        && witness.time > subject.time;
  }

  /**
   * Where order decides, the record and the subject's container must agree on it, and nothing may
   * still have been on its way to the sender.
   */
  private boolean isOrderInDoubt() {
    if (rule.searches().stream()
        .noneMatch(search -> search.isOrdered() || search.kind() == Search.Kind.TOTAL)) {
      return false;
    }
    long last = 0;
    for (Transcript.Shown one : transcript.shown) {
      KeptMessage message = one.message();
      Search search = one.search();
      if (message.post >= subject.post || search == null) {
        continue;
      }
      boolean isOnItsWay =
          search.isOrdered()
              && message.source.isOutbox()
              && subject.source.isOutbox()
              && !message.sender().equals(subject.sender())
              && message.receivers().contains(subject.sender())
              && transcript.seenBefore(message) == null;
      if (rule.searches().contains(search) && (isOnItsWay || isUnsound(message))) {
        return true;
      } else if (rule.searches().stream()
          .anyMatch(own -> own.isOrdered() && own.takes(message.concern.act()))) {
        if (message.post < last) {
          return true;
        }
        last = message.post;
      }
    }
    return false;
  }

  /**
   * Any message that was not judged, and any deadline that another container has yet to pass, could
   * hide an offence.
   */
  private boolean areOffencesInDoubt() {
    Counts counts = parts.counts();
    return (transcript.mixesClocks && !rule.reach().offenceSearches().isEmpty())
        || (rule.reach().isExcusedByOffences()
            && (!counts.undecided.isEmpty()
                || !counts.unjudged.isEmpty()
                || !counts.gaps.isEmpty()
                || parts.store().overflows > 0
                || parts.sources().outboxes().size() > 1));
  }

  private boolean mayMiss(Search search) {
    Optional<Transcript.Shown> floor = transcript.floors.getOrDefault(search, Optional.empty());
    long reach =
        Math.min(
            transcript.reachOf(search),
            floor
                .map(oldest -> subject.time - Math.min(oldest.time(), oldest.message().time))
                .orElse(Long.MAX_VALUE));
    // An outbox that began a whole memory after the last gap knows no more of it than that.
    long sinceGap =
        parts.store().retention.outlastsMemory(search)
                && subject.sinceGap == Long.MAX_VALUE
                && parts.sources().gaps > 0
            ? parts.store().memoryMillis()
            : subject.sinceGap;
    Losses losses = parts.store().losses;
    return transcript.isCutShort
        || (sinceGap < Long.MAX_VALUE && sinceGap <= reach)
        || transcript.task.receiversFor(search.dependsOnReceiver()).stream()
            .anyMatch(receiver -> losses.mayLack(search, subject, receiver))
        || (parts.store().retention.outlastsMemory(search)
            && losses.mayLackForGood(
                floor.map(oldest -> oldest.message().post).orElse(0L),
                LongMath.saturatedSubtract(subject.time, search.reachMillis()),
                rule.reach().readsContent()))
        || parts.sources().all().stream()
            .filter(
                source ->
                    parts.store().retention.outlastsMemory(search)
                        || subject.source.sharesClockWith(source))
            .flatMap(source -> source.lastUnkept.entrySet().stream())
            .anyMatch(
                unkept ->
                    (unkept.getKey().isEmpty() || search.takes(unkept.getKey()))
                        && subject.time - unkept.getValue() <= reach);
  }
}
