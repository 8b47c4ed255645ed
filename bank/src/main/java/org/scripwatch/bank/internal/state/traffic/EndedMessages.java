package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.RuleSet;

/**
 * Drops the messages that a {@code since} has made needless, such as a grant and the revocation
 * that followed it. Until then they outlast the community's memory.
 */
final class EndedMessages {
  private final Traffic.Parts parts;
  private final MessageStore store;
  private final RuleSet norms;
  private final long horizon;
  private final long bankersTime;

  /** Those that end a message that stays. */
  private final Set<KeptMessage> needed = new HashSet<>();

  /** The searches of which any later message may end one that stays. */
  private final Set<Search> open = new HashSet<>();

  EndedMessages(Traffic.Parts parts, long bankersTime) {
    this.parts = parts;
    this.bankersTime = bankersTime;
    store = parts.store();
    norms = store.normsFor(Long.MAX_VALUE);
    horizon = parts.sources().horizon().orElse(Long.MAX_VALUE);
  }

  /** Goes from the oldest on, so that each message is seen before the one that ends it. */
  void sweep() {
    List<KeptMessage> lasting =
        parts.sources().all().stream()
            .flatMap(source -> source.messages.values().stream())
            .filter(store.retention::isLasting)
            .sorted(Comparator.comparingLong(message -> message.post))
            .toList();
    for (KeptMessage message : lasting) {
      List<Search> searches =
          store.retention.today(message).finding().stream()
              .filter(
                  search ->
                      store.retention.outlastsMemory(search) && !isOutOfReach(message, search))
              .toList();
      if (!parts
          .standIns()
          .decide(
              Hash.of(Line.of("ended", message.post)),
              store.lacksTexts(),
              () -> isNeedless(message, searches))) {
        searches.forEach(search -> keepEnds(message, search));
      } else if (isStillLookedAt(message)) {
        store.forgetEarly(message);
      } else {
        store.noteDropped(false);
        store.remove(message);
      }
    }
  }

  private boolean isNeedless(KeptMessage message, List<Search> searches) {
    return !message.isSubject()
        && !store.retention.mayAnswer(message)
        && !needed.contains(message)
        && searches.stream()
            .allMatch(
                search ->
                    search.since().isEmpty()
                        ? !open.contains(search)
                        : findersOf(message, search).stream()
                            .allMatch(
                                parties ->
                                    endOf(message, search, parties)
                                        .filter(end -> isFinal(message, end, search))
                                        .isPresent()));
  }

  private void keepEnds(KeptMessage message, Search search) {
    if (search.canBeEnded()) {
      findersOf(message, search)
          .forEach(parties -> endOf(message, search, parties).ifPresent(needed::add));
    } else {
      search.since().ifPresent(open::add);
    }
  }

  private List<Search.Parties> findersOf(KeptMessage message, Search search) {
    return search.keysOf(message.sender(), message.receivers(), message.fieldsFor(norms)).isEmpty()
        ? List.of()
        : search.findersOf(message.sender(), message.receivers());
  }

  private Optional<KeptMessage> endOf(KeptMessage message, Search search, Search.Parties parties) {
    Search since = search.since().orElseThrow();
    return !search.canBeEnded()
        ? Optional.empty()
        : store
            .candidates(since, norms, message, parties)
            .tailMap(message.post, false)
            .values()
            .stream()
            .filter(
                end ->
                    end.isSettled()
                        && since.fitsParties(
                            parties.sender(), parties.receiver(), end.sender(), end.receivers()))
            .findFirst();
  }

  /** Not while a check lies between the two, or a message that crossed the end may still come. */
  private boolean isFinal(KeptMessage message, KeptMessage end, Search search) {
    KeptMessage next = nextSubject(message, search);
    boolean hasArrived =
        !end.source.isOutbox()
            || (end.time < horizon
                && end.seen.stream().allMatch(seen -> seen.time() < horizon)
                && (!end.seen.isEmpty()
                    || end.receivers().isEmpty()
                    || end.sequence <= end.source.expiredThrough));
    boolean isLater = !end.source.sharesClockWith(message.source) || message.time <= end.time;
    return isLater && !end.isHearsay && hasArrived && (next == null || next.post > end.post);
  }

  private boolean isOutOfReach(KeptMessage message, Search search) {
    KeptMessage next = nextSubject(message, search);
    long now =
        Math.min(
            next == null ? Long.MAX_VALUE : next.time,
            message.source.state == Source.State.MEMBERS
                ? bankersTime
                : parts.sources().horizon().orElse(Long.MIN_VALUE));
    return search.reachMillis() < Long.MAX_VALUE
        && message.sequence <= message.source.expiredThrough
        && LongMath.saturatedSubtract(now, message.time)
            > search.reachMillis() + Bounds.GRACE_MILLIS;
  }

  private @Nullable KeptMessage nextSubject(KeptMessage message, Search search) {
    var next =
        (search.isWide() ? store.everywhere.subjects : message.conversation.subjects)
            .higherEntry(message.post);
    return next == null ? null : next.getValue();
  }

  private boolean isStillLookedAt(KeptMessage message) {
    return (message.sequence > message.source.expiredThrough
            || store.retention.servesAnother(message))
        && store
            .retention
            .today(message)
            .isFoundBy(
                search ->
                    !store.retention.outlastsMemory(search)
                        && search.effect() != Search.Effect.ANSWERS);
  }
}
