package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.internal.rule.Rule;

/** Hands open conversations on to a restored community, and takes them over from the one before. */
final class Handover {
  private final Traffic.Parts parts;
  private final OwnMessages own;
  private final Outboxes outboxes;
  long lastNumber;

  Handover(Traffic.Parts parts, OwnMessages own, Outboxes outboxes) {
    this.parts = parts;
    this.own = own;
    this.outboxes = outboxes;
  }

  /**
   * All that is settled. Unsettled messages stay behind, and their containers submit them again.
   */
  Bequest bequest() {
    List<KeptMessage> messages =
        parts.sources().all().stream()
            .flatMap(source -> source.messages.values().stream())
            .sorted(Comparator.comparingLong(message -> message.post))
            .toList();
    List<Obligation> open =
        messages.stream().flatMap(message -> message.obligations.stream()).toList();
    List<Obligation> lost =
        open.stream()
            .filter(
                obligation ->
                    !canBeJudgedLater(obligation) && Transcript.isUnmet(obligation, parts))
            .toList();
    Counts counts = new Counts();
    counts.read(Line.read(parts.counts().line()));
    lost.forEach(obligation -> Counts.add(counts.undecided, obligation.home.id.node(), 1));
    Bequest bequest = new Bequest();
    // Even a backup that knows no outbox may be older than a container's first messages.
    bequest.addTotals(
        own.clock.now(),
        /* mayLackMessages= */ true,
        counts.breaches,
        counts.coverage(parts.store().overflows));
    lost.forEach(obligation -> bequest.dropObligation());
    messages.stream().filter(KeptMessage::isSettled).forEach(message -> add(message, bequest));
    for (Obligation obligation : open.stream().filter(this::canBeJudgedLater).toList()) {
      // A check that was due or under way starts anew, once the successor's time moves.
      bequest.addObligation(
          obligation.opener.post,
          obligation.rule.id(),
          obligation.receiver,
          obligation.stage == Obligation.Stage.UNSTARTED
              ? OptionalLong.empty()
              : OptionalLong.of(Math.max(obligation.deadline, own.clock.now())),
          obligation.allowedMillis,
          obligation.opensAfterMillis);
    }
    parts.offences().all().forEach(offence -> bequest.addOffence(offence.fields()));
    return bequest;
  }

  private static void add(KeptMessage message, Bequest bequest) {
    MessageDetails details =
        new MessageDetails(
            message.conversation.id,
            message.sent.envelope().act(),
            message.receivers(),
            message.sent.fields(any -> true),
            MessageDetails.Placement.ANYWHERE);
    bequest.addMessage(
        message.post,
        message.sender(),
        message.time,
        Optional.of(message.fingerprint)
            .filter(any -> message.source.state != Source.State.MEMBERS),
        message.isHearsay || message.content != KeptMessage.Content.WHOLE,
        new Command.Submit(0, "", message.sent.text(), details));
  }

  /**
   * Not if an outbox may have had the answer since, if a message that may decide it stays behind,
   * or if its norm has changed.
   */
  private boolean canBeJudgedLater(Obligation obligation) {
    return !obligation.opener.source.isOutbox()
        && !obligation.isDoubtful
        && obligation
            .opener
            .norms
            .withRepairs(obligation.rule)
            .flatMap(rule -> rule.searches().stream())
            .noneMatch(
                search ->
                    parts.store().unsettled(search, obligation.opener).values().stream()
                        .anyMatch(other -> search.takes(other.concern.act())))
        && parts
            .store()
            .normsFor(Long.MAX_VALUE)
            .find(obligation.rule.id())
            .map(Rule::definition)
            .equals(Optional.of(obligation.rule.definition()));
  }

  /** Takes the operator's next piece, unless the community has begun its own work. */
  boolean takesEffect(Signed entry) {
    CarryOver piece = (CarryOver) Erased.remainsOf(entry);
    if (piece.number() != lastNumber + 1
        || own.clock.nextMove() > 1
        || !parts.sources().outboxes().isEmpty()) {
      return false;
    }
    lastNumber++;
    Line line = Line.read(piece.line());
    switch (piece.key()) {
      case Bequest.TOTALS -> takeTotals(line);
      case Bequest.MESSAGE -> takeMessage(piece, line, entry);
      case Bequest.OFFENCE -> parts.offences().take(parts.store().nextOrder(), line);
      default -> takeObligation(requireNonNull(parts.store().find(piece.post())), line);
    }
    return true;
  }

  private void takeTotals(Line line) {
    own.clock.set(line.number());
    outboxes.followsLostHistory = line.flag();
    Coverage coverage = Coverage.parse(line.text());
    parts.counts().take(coverage);
    parts.store().overflows = coverage.forgotten();
    parts.counts().breaches.putAll(line.counts());
  }

  private void takeMessage(CarryOver piece, Line line, Signed entry) {
    Command.Submit submit = requireNonNull(piece.message());
    own.cover(
        new CarryOver(
            piece.number(), piece.key(), piece.line(), piece.post(), submit.withoutText()));
    String sender = line.text();
    long time = line.number();
    boolean isDoubtful = line.flag();
    String fingerprint = line.text();
    Source source = fingerprint.isEmpty() ? parts.sources().members() : parts.sources().restored();
    KeptMessage message =
        parts
            .store()
            .record(
                piece.post(),
                source,
                piece.post(),
                fingerprint.isEmpty() ? entry.fingerprint() : Hash.parse(fingerprint),
                KeptMessage.asSent(sender, submit, entry.salt()));
    message.time = time;
    message.stage = KeptMessage.Stage.SETTLED;
    message.isHearsay = isDoubtful;
    parts.store().add(message);
    if (isDoubtful) {
      parts.store().noteErased(message);
    }
  }

  private void takeObligation(KeptMessage opener, Line line) {
    Obligation obligation =
        new Obligation(opener, opener.norms.expectation(line.text()).orElseThrow(), line.text());
    obligation.order = parts.store().nextOrder();
    obligation.isDoubtful =
        opener
            .norms
            .withRepairs(obligation.rule)
            .flatMap(rule -> rule.searches().stream())
            .anyMatch(search -> parts.store().losses.mayLack(search, opener, obligation.receiver));
    boolean hasStarted = line.flag();
    long deadline = line.number();
    obligation.allowedMillis = line.number();
    obligation.opensAfterMillis = line.number();
    parts.obligations().add(obligation);
    if (hasStarted) {
      obligation.start = opener.time;
      obligation.deadline = deadline;
      parts.obligations().await(obligation, opener.source, obligation.deadline);
    }
  }
}
