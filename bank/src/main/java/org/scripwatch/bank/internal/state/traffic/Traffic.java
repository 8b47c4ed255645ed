package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.check.StandIns;
import org.scripwatch.bank.internal.state.check.WaitingPost;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.conversation.MemberList;
import org.scripwatch.bank.internal.state.conversation.Posts;
import org.scripwatch.bank.internal.state.conversation.UpcomingObligations;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Affiliation;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.internal.rule.Reach;
import org.scripwatch.scrip.internal.rules.Assignments;
import org.scripwatch.scrip.internal.rules.CheckId;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;
import org.scripwatch.scrip.internal.rules.Wait;
import org.scripwatch.scrip.internal.settings.MessageRules;

/** Joins the parts of format 3's rules, and routes commands and events to them. */
public final class Traffic implements Conversations {
  /**
   * What those parts share.
   *
   * @param takeMany the members whose last proposal was for a whole assignment
   */
  record Parts(
      Founding founding,
      boolean flags,
      Epochs epochs,
      MemberList members,
      Posts posts,
      StandIns standIns,
      Assignments rulebook,
      Rows rows,
      Sources sources,
      MessageStore store,
      Obligations obligations,
      OffenceRecord offences,
      Owners owners,
      Counts counts,
      BitSet takeMany) {}

  private final Assigner assigner = new Assigner(this::parts);
  private final Parts parts;
  private final Settlement settlement;
  private final OwnMessages own;
  private final Outboxes outboxes;
  private final Handover handover;

  /** Makes the rulebook one for assignments. */
  public Traffic(
      Founding founding,
      Epochs epochs,
      Rulebook rulebook,
      MemberList members,
      Posts posts,
      StandIns standIns) {
    MessageRules rules = founding.charter().messages().orElseThrow();
    Rows rows = new Rows();
    MessageStore store = new MessageStore(founding, epochs, members, rows);
    Sources sources = new Sources(rows, store.memoryMillis());
    parts =
        new Parts(
            founding,
            rules.flags(),
            epochs,
            members,
            posts,
            standIns,
            rulebook.takeAssignments(assigner),
            rows,
            sources,
            store,
            new Obligations(rows, sources, store, standIns),
            new OffenceRecord(rows, store, founding),
            new Owners(rows, rulebook.sharedFees(), members, rules.messagesPerFee()),
            new Counts(),
            new BitSet());
    settlement = new Settlement(parts);
    own = new OwnMessages(parts, settlement);
    outboxes = new Outboxes(parts, settlement);
    handover = new Handover(parts, own, outboxes);
  }

  private Parts parts() {
    return parts;
  }

  /** The containers' outboxes. */
  public Outboxes outboxes() {
    return outboxes;
  }

  /** The key of a node that has a member. */
  public @Nullable PublicKey keyOf(String node) {
    return parts.owners().keyOf(node);
  }

  /** Gives a member to a node that has agreed to it. */
  public void affiliate(int member, Affiliation node) {
    parts.owners().affiliate(member, node.key());
  }

  /** Notes how many checks a member takes, before its proposal is applied. */
  public void proposes(int member, boolean takesMany) {
    parts.takeMany().set(member, takesMany);
  }

  /** Each outbox's oldest message without an outcome. */
  public List<Long> oldestUnsettled() {
    return parts.sources().outboxes().stream()
        .filter(source -> !source.unsettled.isEmpty())
        .map(source -> source.unsettled.firstEntry().getValue().post)
        .toList();
  }

  /** Whether a message waits, in the hands of neither a monitor nor a draw. */
  public boolean mayExpire(long post) {
    KeptMessage message = parts.store().find(post);
    return parts.founding().isLive()
        && message != null
        && !message.isSettled()
        && (message.assignment == null
            || parts.rulebook().withoutVolunteer().contains(message.assignment.number));
  }

  /** A message has waited too long. In an outbox, so have those that wait for the same reason. */
  public void expire(long post) {
    KeptMessage first = requireNonNull(parts.store().find(post));
    boolean lacksToken = first.stage == KeptMessage.Stage.UNPAID;
    List<KeptMessage> alike =
        !first.source.isOutbox()
            ? List.of(first)
            : first.source.unsettled.values().stream()
                .filter(
                    other ->
                        lacksToken
                            ? other.stage == first.stage
                            : other.conversation.equals(first.conversation))
                .toList();
    for (KeptMessage message : alike) {
      if (mayExpire(message.post)) {
        Optional.ofNullable(message.assignment).ifPresent(this::withdraw);
        own.unstamped.remove(message.post);
        settlement.expire(message);
      }
    }
  }

  private void withdraw(OpenAssignment assignment) {
    assignment.isSpoilt = true;
    parts.rulebook().withdraw(assignment.number);
    assigner.settle(settlement);
  }

  /** The messages that wait for a token. */
  public Stream<WaitingPost> unpaid() {
    return parts
        .owners()
        .unpaid()
        .map(message -> new WaitingPost(message.post, message.sender(), Wait.TOKEN));
  }

  /** Whether no message is unsettled, and no deadline waits for its check. */
  public boolean isAtRest() {
    return parts.sources().all().stream()
        .allMatch(source -> source.held.isEmpty() && source.unsettled.isEmpty() && source.due == 0);
  }

  @Override
  public void record(long post, int sender, Signed entry) {
    own.record(post, sender, entry);
  }

  @Override
  public boolean vote(int seat, Command.Clock vote, Council council) {
    return own.vote(seat, vote, council);
  }

  @Override
  public boolean carryOver(Signed piece) {
    return handover.takesEffect(piece);
  }

  @Override
  public Optional<Examination> examination(CheckId check) {
    return check instanceof CheckId.Standalone assignment
        ? Optional.of(assigner.get(assignment.number()))
        : Optional.empty();
  }

  @Override
  public Optional<Event> note(Event event) {
    if (event instanceof Event.Checked checked) {
      assigner.ended(checked.number());
    } else if (event instanceof Event.Left left) {
      parts.owners().left(left.member());
      parts.takeMany().clear(left.member());
    }
    return Optional.of(event);
  }

  @Override
  public void proceed() {
    for (boolean more = true; more; ) {
      assigner.settle(settlement);
      outboxes.drain();
      own.collectDue();
      parts.obligations().giveUpUndelivered();
      settlement.endThoseInDoubt();
      more = settlement.collectFees();
      if (more) {
        parts.rulebook().resume();
      }
    }
  }

  @Override
  public void closeBlock(boolean isDrawing) {
    // Whoever has seen the shares may know the seed, so the candidates must stay as they are.
    if (!isDrawing) {
      if (parts.founding().isLive()) {
        new Bounds(parts).enforce(own.clock.now());
        settlement.endThoseInDoubt();
      }
      assigner.assign(settlement);
      proceed();
    }
    parts.store().prune();
    outboxes.closeBlock();
  }

  /**
   * An assignment that may show the message starts anew, so that a busy conversation cannot put an
   * erasure off.
   */
  @Override
  public boolean erase(long post) {
    KeptMessage message = parts.store().find(post);
    if (message != null) {
      for (OpenAssignment assignment : assigner.all()) {
        assignment.isSpoilt |=
            assignment.tasks.stream()
                .anyMatch(
                    task ->
                        task.subject().concern.looksWide()
                            || task.subject().conversation.equals(message.conversation));
        parts.rows().changed(assignment);
      }
      parts.obligations().doubtThoseBefore(message, Reach::readsContent);
      parts.store().erase(message);
    }
    return true;
  }

  @Override
  public Optional<String> senderOfUnsettled(long post) {
    return Optional.ofNullable(parts.store().find(post))
        .filter(message -> !message.isSettled())
        .map(KeptMessage::sender);
  }

  @Override
  public LedgerClock clock() {
    return own.clock;
  }

  @Override
  public long nextVote() {
    return own.nextVote();
  }

  @Override
  public UpcomingObligations upcoming() {
    return new TrafficOutlook(parts, assigner);
  }

  @Override
  public Bequest bequest() {
    return handover.bequest();
  }

  @Override
  public Map<String, Long> breaches() {
    return new TreeMap<>(parts.counts().breaches);
  }

  @Override
  public long deadlineChecks() {
    return parts.counts().deadlineChecks;
  }

  @Override
  public Coverage coverage() {
    return parts.counts().coverage(parts.store().overflows);
  }

  @Override
  public boolean lacksTexts() {
    return parts.store().lacksTexts() || outboxes.lacksTexts();
  }

  @Override
  public StateImage image(StateWriter out, List<HashedText> bulk) {
    own.writeTo(out);
    assigner.writeTo(out);
    parts.store().writeTo(out);
    out.text(parts.counts().line())
        .bits(parts.takeMany())
        .number(parts.sources().gaps)
        .number(parts.sources().lastGapTime)
        .number(handover.lastNumber)
        .flag(outboxes.followsLostHistory);
    Rows.Frozen rows = parts.rows().freeze(out);
    return new StateImage(out.toBytes(), bulk, RecordTrie.EMPTY, rows);
  }

  @Override
  public void readFrom(StateReader in, StateImage image) {
    own.readFrom(in);
    assigner.readFrom(in);
    parts.store().readFrom(in);
    parts.counts().read(Line.read(in.text()));
    parts.takeMany().or(in.bits());
    parts.sources().gaps = in.number();
    parts.sources().lastGapTime = in.number();
    handover.lastNumber = in.number();
    outboxes.followsLostHistory = in.flag();
    new RowLoader(parts, own, outboxes, assigner).load(image.rows());
  }
}
