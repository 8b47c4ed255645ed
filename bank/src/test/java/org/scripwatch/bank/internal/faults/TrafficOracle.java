package org.scripwatch.bank.internal.faults;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.scripwatch.bank.internal.outbox.Rejection;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.scrip.Outcome;

/**
 * Holds the ledgers to the plain checker, which is shown what the agents really sent and received.
 *
 * @param restoredAfter how many letters were planned before a restore; 0 if there was none
 * @param isCalm whether nothing happened that could excuse an undecided finding or an unjudged
 *     message
 */
record TrafficOracle(
    Traders traders, TrafficRecord record, boolean flags, int restoredAfter, boolean isCalm) {
  private static final Instant LONG_AFTER = Instant.ofEpochMilli(Long.MAX_VALUE / 2);

  void check(Coverage coverage) {
    Map<String, List<Letter>> conversations =
        traders.letters.stream()
            .filter(letter -> letter.isGoverned() && letter.triedAt >= 0)
            .sorted(Comparator.comparingInt(letter -> letter.place))
            .collect(Collectors.groupingBy(letter -> letter.conversation));
    Set<TrafficRecord.Finding> truths = new HashSet<>();
    for (Letter letter : traders.letters.stream().filter(Letter::isSent).toList()) {
      checkDelivery(letter);
      if (letter.isGoverned()) {
        List<Letter> conversation = conversations.get(letter.conversation);
        checkViolations(letter, conversation, truths);
        checkSanction(letter, truths);
        letter
            .receivers()
            .forEach(receiver -> checkBreaches(letter, receiver, conversation, truths));
      }
    }
    for (TrafficRecord.Finding finding : record.findings) {
      traders.require(
          truths.contains(finding),
          "an innocent agent is accused",
          finding + " in " + conversations.get(traders.letters.get(finding.letter()).conversation));
    }
    checkCounts(coverage);
  }

  private void checkDelivery(Letter letter) {
    Set<Outcome> outcomes = record.outcomesOf(letter);
    for (Letter.Fate fate : letter.fates.values()) {
      traders.require(fate.hasEnded(), "a message was lost", letter);
      traders.require(
          !flags || fate.rejection == null, "a message was turned back under flag", letter);
      traders.require(
          flags || !letter.isGoverned() || fate.arrivedAt < 0 || isPublished(letter),
          "a message arrived that was not published",
          letter);
      traders.require(
          !(fate.rejection instanceof Rejection.ByBank)
              || outcomes.contains(Outcome.DISCARDED)
              || outcomes.contains(Outcome.EXPIRED),
          "a published message was turned back",
          letter);
      traders.require(
          !isCalm || !(fate.rejection instanceof Rejection.Unrecorded),
          "a message was turned back for no reason",
          letter);
    }
  }

  private void checkViolations(
      Letter letter, List<Letter> conversation, Set<TrafficRecord.Finding> truths) {
    List<Message> history = new ArrayList<>();
    conversation.stream()
        .filter(
            other -> other.isSent() && other.place < letter.place && (flags || isPublished(other)))
        .forEach(other -> history.add(other.message(other.receivers(), 0)));
    history.add(letter.message(letter.receivers(), 0));
    List<TrafficRecord.Finding> broken =
        traders.norms.check(history, Instant.EPOCH).stream()
            .filter(
                ruling ->
                    ruling.message() == history.size() - 1
                        && ruling.status() == Ruling.Status.VIOLATED
                        && !ruling.norm().equals("barred"))
            .map(ruling -> new TrafficRecord.Finding(letter.number, ruling.norm(), ""))
            .toList();
    truths.addAll(broken);
    traders.require(
        broken.isEmpty()
            || broken.stream().anyMatch(this::isCounted)
            // A message counts once, for the first norm that it seems to break.
            || record.outcomesOf(letter).contains(Outcome.PUBLISHED_UNCHECKED)
            || isUnjudged(letter)
            || (letter.act.equals("accept") && hasGap(conversation)),
        "a violation was lost",
        broken + " in " + conversation);
  }

  /**
   * Two findings on record bar a seller. Its own bad bids are sure to come first, and its breaches
   * may.
   */
  private void checkSanction(Letter bid, Set<TrafficRecord.Finding> truths) {
    if (!bid.isScattered || !bid.act.equals("propose")) {
      return;
    }
    long dumped = 0;
    long breached = 0;
    for (TrafficRecord.Finding finding : record.findings) {
      Letter other = traders.letters.get(finding.letter());
      if (finding.norm().equals("no-dumping")
          && other.sender.equals(bid.sender)
          && other.place < bid.place) {
        dumped++;
      } else if (finding.norm().equals("amends")
          && finding.receiver().equals(bid.sender)
          && other.place < bid.place) {
        breached++;
      }
    }
    TrafficRecord.Finding barred = new TrafficRecord.Finding(bid.number, "barred", "");
    if (dumped + breached >= 2) {
      truths.add(barred);
    }
    traders.require(
        dumped < 2 || bid.price < 5 || isCounted(barred) || isUnjudged(bid) || restoredAfter > 0,
        "a sanction was lost",
        bid);
  }

  /**
   * The debtor's time runs from the delivery, and an answer counts from when the debtor tried to
   * send it.
   */
  private void checkBreaches(
      Letter letter, String debtor, List<Letter> conversation, Set<TrafficRecord.Finding> truths) {
    long start = letter.fates.get(debtor).arrivedAt;
    if (start < 0) {
      return;
    }
    List<Message> seen = new ArrayList<>(List.of(letter.message(List.of(debtor), start)));
    conversation.stream()
        .filter(
            other ->
                other.sender.equals(debtor)
                    && (other.place > letter.place || !other.isSent())
                    && other.triedAt >= start)
        .filter(other -> !record.outcomesOf(other).contains(Outcome.DISCARDED))
        .sorted(Comparator.comparingLong(other -> other.triedAt))
        .forEach(other -> seen.add(other.message(other.receivers(), other.triedAt)));
    for (Ruling ruling : traders.norms.check(seen, LONG_AFTER)) {
      if (ruling.message() == 0 && ruling.status() == Ruling.Status.BREACHED) {
        TrafficRecord.Finding breach =
            new TrafficRecord.Finding(letter.number, ruling.norm(), debtor);
        truths.add(breach);
        traders.require(
            isCounted(breach)
                || record.undecided.contains(
                    new TrafficRecord.Finding(letter.number, "deliver", debtor))
                || record.outcomesOf(letter).isEmpty()
                || letter.number < restoredAfter
                || mayHaveCrossed(letter, debtor, conversation),
            "a breach was lost",
            breach + " in " + conversation);
      }
    }
  }

  /**
   * An answer to an earlier question, which was recorded after this one, is taken in the debtor's
   * favour.
   */
  private static boolean mayHaveCrossed(Letter letter, String debtor, List<Letter> conversation) {
    return conversation.stream()
        .anyMatch(
            other ->
                other != letter
                    && other.act.equals(letter.act)
                    && other.isSent()
                    && other.fates.containsKey(debtor));
  }

  private void checkCounts(Coverage coverage) {
    List<Letter> missing =
        traders.letters.stream()
            .filter(letter -> letter.isSent() && letter.isGoverned() && isUnjudged(letter))
            .toList();
    traders.require(
        missing.isEmpty()
            || restoredAfter > 0
            || !coverage.unjudged().isEmpty()
            || !coverage.gaps().isEmpty(),
        "an unjudged message is not counted",
        missing);
    traders.require(
        restoredAfter > 0 || sum(coverage.undecided()) >= record.undecided.size(),
        "an undecided finding is not counted",
        coverage);
    traders.require(
        !isCalm
            || (missing.isEmpty()
                && record.undecided.stream().allMatch(this::hasCrossedAnOffer)
                && coverage.gaps().isEmpty()),
        "a calm run has gaps",
        coverage + " " + missing + record.undecided);
  }

  /**
   * Under {@code since}, an offer that was still on its way leaves an acceptance at its price
   * undecided.
   */
  private boolean hasCrossedAnOffer(TrafficRecord.Finding finding) {
    Letter accept = traders.letters.get(finding.letter());
    return accept.isScattered
        && finding.norm().equals("real-offers")
        && traders.letters.stream()
            .anyMatch(
                offer ->
                    offer.act.equals("propose")
                        && offer.conversation.equals(accept.conversation)
                        && offer.price == accept.price
                        && !offer.sender.equals(accept.receivers().get(0)));
  }

  private static long sum(Map<String, Long> counts) {
    return counts.values().stream().mapToLong(count -> count).sum();
  }

  private boolean isCounted(TrafficRecord.Finding finding) {
    return record.findings.contains(finding) || record.undecided.contains(finding);
  }

  private boolean isUnjudged(Letter letter) {
    return record.outcomesOf(letter).isEmpty()
        || record.outcomesOf(letter).contains(Outcome.EXPIRED);
  }

  /** Whether a witness may be missing from the record. */
  private boolean hasGap(List<Letter> conversation) {
    return conversation.stream()
        .anyMatch(
            other ->
                other.isSent()
                    && (record.outcomesOf(other).isEmpty()
                        || other.number < restoredAfter
                        || record.erased.contains(other.number)));
  }

  private boolean isPublished(Letter letter) {
    return record.outcomesOf(letter).contains(Outcome.PUBLISHED)
        || record.outcomesOf(letter).contains(Outcome.PUBLISHED_UNCHECKED)
        || (!flags && record.outcomesOf(letter).contains(Outcome.FLAGGED));
  }
}
