package org.scripwatch.bank.internal.state.traffic;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Surroundings;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.Rule;

/**
 * What one check sees: its subject, and the few messages and offences that the norms could find.
 * Each has the time at which the subject's container saw it. Later entries of the ledger add
 * nothing to it, so a verdict is verified against what its monitor was given.
 */
final class Transcript {
  /** One search gives a monitor no more earlier messages than these. */
  private static final int MOST_EARLIER = 1000;

  /** A message, with the search that found it; the subject has none. */
  record Shown(KeptMessage message, long time, @Nullable Search search) {}

  final Task task;
  final List<Shown> shown = new ArrayList<>(4);

  /**
   * For a search with or in a {@code since}, the message before which nothing can matter to it, if
   * there is one.
   */
  final Map<Search, Optional<Shown>> floors = new HashMap<>();

  boolean isCutShort;

  /** Whether it shows an offence whose age is unknown, to a norm that asks for it. */
  boolean mixesClocks;

  private final KeptMessage subject;
  private final MessageStore store;
  private final SortedMap<Long, Surroundings.Recorded> offences = new TreeMap<>();

  /** Counts the offences up to a number. */
  Transcript(Task task, Traffic.Parts parts, long lastOffence) {
    this.task = task;
    store = parts.store();
    subject = task.subject();
    shown.add(new Shown(subject, subject.time, null));
    for (Rule rule : task.rules()) {
      for (Search search : rule.searches()) {
        if (search.effect() == Search.Effect.ANSWERS) {
          addAnswers(search, (Obligation) task);
        } else if (search.kind() != Search.Kind.SINCE) {
          addEarlier(search);
        }
      }
      rule.reach()
          .offenceSearches()
          .forEach(search -> addOffences(search, parts.offences(), lastOffence));
    }
    shown.sort(Comparator.comparingLong(Shown::time).thenComparingLong(one -> one.message().post));
  }

  /** Whether an obligation would be breached if no further message were settled. */
  static boolean isUnmet(Obligation obligation, Traffic.Parts parts) {
    Transcript transcript = new Transcript(obligation, parts, Long.MAX_VALUE);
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
            unmet, parts.store().lacksTextFor(obligation.opener), () -> isUnmet(obligation, parts));
  }

  CheckRequest request() {
    List<Long> posts = new ArrayList<>(shown.size());
    List<Message> messages = new ArrayList<>(shown.size());
    List<Integer> elsewhere = new ArrayList<>(0);
    for (Shown one : shown) {
      // Two searches may have found the same one.
      if (posts.isEmpty() || posts.get(posts.size() - 1) != one.message().post) {
        if (!one.message().conversation.equals(subject.conversation)) {
          elsewhere.add(posts.size());
        }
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
    return new CheckRequest(
        posts,
        messages,
        posts.indexOf(subject.post),
        due,
        new Surroundings(elsewhere, List.copyOf(offences.values())));
  }

  /**
   * Adds the salts of its messages, so that the hash of a notice that shows them confirms no guess.
   */
  void addSaltsTo(StringBuilder salts) {
    shown.forEach(one -> salts.append(one.message().sent.salt()));
  }

  /** How far a search looks. Only a {@code since} looks beyond the community's memory. */
  long reachOf(Search search) {
    return search.isLasting()
        ? search.reachMillis()
        : Math.min(store.memoryMillis(), search.reachMillis());
  }

  KeptMessage.@Nullable Seen seenBefore(KeptMessage earlier) {
    KeptMessage.Seen seen = earlier.seenIn(subject.source);
    return seen != null && seen.sequence() < subject.sequence ? seen : null;
  }

  private void addEarlier(Search search) {
    Search since = search.since().orElse(null);
    List<String> receivers =
        task.receiversFor(
            search.dependsOnReceiver() || (since != null && since.dependsOnReceiver()));
    if (since == null && !search.isWide()) {
      addEarlier(search, receivers, null);
      return;
    }
    for (String receiver : receivers) {
      Optional<Shown> start =
          since == null
              ? Optional.empty()
              : addEarlier(since, List.of(receiver), null).filter(found -> since.enough() == 1);
      Optional<Shown> oldest = addEarlier(search, List.of(receiver), start.orElse(null));
      if (since != null) {
        lower(search, start);
        lower(since, search.kind() == Search.Kind.EARLIER ? oldest.or(() -> start) : start);
      }
    }
  }

  private void lower(Search search, Optional<Shown> floor) {
    floors.merge(
        search,
        floor,
        (one, other) ->
            one.isEmpty()
                    || (other.isPresent() && one.get().message().post < other.get().message().post)
                ? one
                : other);
  }

  /**
   * Goes back to a message, both by the record and by time, and gives the oldest that it has added.
   */
  private Optional<Shown> addEarlier(Search search, List<String> receivers, @Nullable Shown start) {
    long reach = reachOf(search);
    int enough = receivers.size() > 1 ? Integer.MAX_VALUE : search.enough();
    int found = 0;
    for (KeptMessage other :
        candidates(search, receivers.isEmpty() ? "" : receivers.get(0))
            .headMap(subject.post, false)
            .descendingMap()
            .values()) {
      long time = timeOf(other);
      if (start != null && other.post < start.message().post && time <= start.time()) {
        break;
      } else if (LongMath.saturatedSubtract(subject.time, time) > reach) {
        if (other.source.equals(subject.source)
            && (other.sender().equals(subject.sender())
                || (search.isWide() && !other.source.isOutbox()))) {
          break;
        }
      } else if (fits(search, receivers, other)) {
        if (found == Math.max(MOST_EARLIER, receivers.size())) {
          isCutShort = true;
          break;
        }
        shown.add(new Shown(other, time, search));
        if (++found == enough) {
          break;
        }
      }
    }
    return found == 0 ? Optional.empty() : Optional.of(shown.get(shown.size() - 1));
  }

  private void addAnswers(Search search, Obligation obligation) {
    int found = 0;
    for (KeptMessage other :
        candidates(search, obligation.receiver)
            .subMap(subject.post, false, obligation.lastPost, true)
            .values()) {
      boolean isComparable = other.source.sharesClockWith(obligation.home);
      long start = obligation.startIn(other.source);
      boolean isOfUnknownTime = obligation.lacksDelivery && !other.source.equals(obligation.home);
      if (obligation.isInTime(other)
          && !isOfUnknownTime
          && fits(search, List.of(obligation.receiver), other)
          && !(search.kind() == Search.Kind.BEFORE && obligation.hasCrossed(other))) {
        shown.add(
            new Shown(
                other,
                isComparable
                    ? Math.max(subject.time, other.time + subject.time - start)
                    : subject.time,
                search));
        if (++found == search.enough()) {
          return;
        }
      }
    }
  }

  /** An offence by the other kind of clock is shown as if it had just happened. */
  private void addOffences(OffenceSearch search, OffenceRecord record, long last) {
    for (String agent : task.agentsOf(search)) {
      record
          .against(agent, search, subject, last, true)
          .forEach(one -> offences.put(one.number, one.offence));
      record
          .against(agent, search, subject, last, false)
          .forEach(
              one -> {
                mixesClocks |= search.reachMillis() < Long.MAX_VALUE;
                offences.put(
                    one.number,
                    new Surroundings.Recorded(
                        one.offence.post(),
                        one.offence.norm(),
                        agent,
                        subject.time - 1,
                        one.offence.isBreach()));
              });
    }
  }

  private NavigableMap<Long, KeptMessage> candidates(Search search, String receiver) {
    return store.candidates(
        search, subject.norms, subject, new Search.Parties(subject.sender(), receiver));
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
    if (seen == null
        && !earlier.conversation.equals(subject.conversation)
        && !earlier.source.sharesClockWith(subject.source)) {
      return subject.time;
    }
    boolean isOwn =
        earlier.source.equals(subject.source) && earlier.sender().equals(subject.sender());
    return Math.min(subject.time, seen == null || isOwn ? earlier.time : seen.time());
  }
}
