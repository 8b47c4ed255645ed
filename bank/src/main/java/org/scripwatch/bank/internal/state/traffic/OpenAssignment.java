package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.check.Proof;
import org.scripwatch.bank.internal.state.check.StandIns;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Assignment;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.WeighedVerdict;

/**
 * An assignment, from its call to the end of its spot check. A verdict approves its checks up to
 * the first accusation, and those behind that queue again.
 */
final class OpenAssignment extends Rows.Stored implements Examination {
  static final String KIND = "assignment";

  final Source source;
  final List<Task> tasks = new ArrayList<>();
  long number;

  /** How many of the first tasks a monitor has approved. */
  int approved;

  String approver = "";

  /** The proof against the task after those, if there is one. */
  @Nullable Signed accusation;

  boolean isUndecided;

  /** Whether a message that it shows has changed since, so that all its tasks must queue again. */
  boolean isSpoilt;

  /** Whether its senders have been told that it waits for a volunteer. */
  boolean isTold;

  /** How many tasks its monitor has been given. */
  private int given;

  /** The store's revision at that time. */
  private long revisionAtHire;

  /**
   * The last offence that its checks count, so that a spot check sees what the first monitor saw.
   */
  private long lastOffence;

  private final Traffic.Parts parts;

  OpenAssignment(Source source, Traffic.Parts parts) {
    this.source = source;
    this.parts = parts;
    lastOffence = parts.store().lastOrder();
  }

  void add(Task task) {
    source.queue.remove(task.order);
    task.assignment = this;
    tasks.add(task);
  }

  /** Puts the tasks from an index on back into the queue. */
  void keepFirst(int kept) {
    List<Task> rest = tasks.subList(kept, tasks.size());
    for (Task task : rest) {
      task.assignment = null;
      source.queue.put(task.order, task);
    }
    rest.clear();
    parts.rows().changed(this);
  }

  boolean hasVerdict() {
    return approved > 0 || accusation != null;
  }

  boolean bars(String member) {
    for (Task task : tasks) {
      if (task.subject().conversation.parties.contains(member)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long post() {
    return tasks.get(0).subject().post;
  }

  @Override
  public String poster() {
    return tasks.get(0).subject().sender();
  }

  /**
   * A monitor that follows the published protocol takes one check. A spot check covers only what
   * was approved.
   */
  @Override
  public NoticeTree.Leaf hire(String monitor, long call) {
    boolean takesMany = parts.takeMany().get(parts.members().indexOf(monitor));
    if (!takesMany && !hasVerdict()) {
      keepFirst(1);
    }
    given = !takesMany ? 1 : hasVerdict() ? approved : tasks.size();
    revisionAtHire = parts.store().revision();
    parts.rows().changed(this);
    List<CheckRequest> checks = new ArrayList<>(given);
    StringBuilder salts = new StringBuilder();
    boolean lacksText = false;
    for (Task task : tasks.subList(0, given)) {
      Transcript transcript = new Transcript(task, parts, lastOffence);
      checks.add(transcript.request());
      transcript.addSaltsTo(salts);
      lacksText |= lacksText(task);
    }
    Notice notice =
        takesMany
            ? new Notice.Hired(monitor, call, post(), "", null, new Assignment(checks))
            : new Notice.Hired(monitor, call, post(), "", checks.get(0));
    return new NoticeTree.Leaf(
        notice,
        lacksText || !parts.founding().canErase() ? null : Hash.of(salts.toString()),
        lacksText);
  }

  /** A breach has no excerpt. */
  @Override
  public long quotedBy(Command.Verdict verdict) {
    return verdict.index() >= 0
            && verdict.index() < given
            && tasks.get(verdict.index()) instanceof KeptMessage message
        ? message.post
        : 0;
  }

  @Override
  public WeighedVerdict weigh(Signed entry, StandIns standIns) {
    Command.Verdict verdict = (Command.Verdict) Erased.remainsOf(entry);
    parts.rows().changed(this);
    if (isSpoilt) {
      return WeighedVerdict.APPROVED;
    } else if (verdict.violation() == null) {
      approved = hasVerdict() ? approved : given;
      approver = given < approved ? approver : entry.signer();
      return WeighedVerdict.APPROVED;
    } else if (verdict.index() < 0 || verdict.index() >= given) {
      return WeighedVerdict.UNPROVEN;
    }
    Task task = tasks.get(verdict.index());
    Transcript transcript = new Transcript(task, parts, lastOffence);
    Hash mark = entry.fingerprint();
    // After a crash, a replay may start from a snapshot that still has the erased text.
    boolean lacksText = lacksText(task) || entry.isErased();
    if (standIns.decide(
        mark,
        lacksText,
        () -> !transcript.request().verifies(verdict.at(0), parts.epochs().normsFor(post())))) {
      // The monitor may be right about a message that has been dropped since.
      isSpoilt = revisionAtHire != parts.store().revision();
      return isSpoilt ? WeighedVerdict.APPROVED : WeighedVerdict.UNPROVEN;
    }
    isUndecided =
        standIns.decide(
            mark.then("undecided"),
            lacksText,
            () -> new Doubt(transcript, verdict, parts).remains());
    approved = verdict.index();
    approver = entry.signer();
    accusation = entry;
    keepFirst(approved + 1);
    return WeighedVerdict.PROVEN;
  }

  @Override
  public Optional<Proof> proofOf(Command.Verdict verdict) {
    Task task = tasks.get(verdict.index());
    return Proof.of(
        task.subject().post,
        verdict,
        task instanceof Obligation due && due.home.isOutbox() ? due.deadline : 0);
  }

  private boolean lacksText(Task task) {
    return parts.store().lacksTextFor(task.subject());
  }

  @Override
  protected Rows.Row row() {
    List<Object> values =
        new ArrayList<>(
            List.of(
                KIND,
                source.index,
                number,
                approved,
                approver,
                isUndecided,
                isSpoilt,
                isTold,
                given,
                revisionAtHire,
                lastOffence,
                tasks.size()));
    tasks.forEach(task -> values.add(task.order));
    values.add(accusation == null ? Hash.ZERO : accusation.fingerprint());
    return new Rows.Row(
        values, accusation == null ? null : Line.of(accusation.line(), accusation.signature()));
  }

  /** Reads its row, after the kind. Its tasks are in their queue until then. */
  static OpenAssignment read(Line in, Traffic.Parts parts) {
    OpenAssignment assignment = new OpenAssignment(parts.sources().get(in.count()), parts);
    assignment.number = in.number();
    assignment.approved = in.count();
    assignment.approver = in.text();
    assignment.isUndecided = in.flag();
    assignment.isSpoilt = in.flag();
    assignment.isTold = in.flag();
    assignment.given = in.count();
    assignment.revisionAtHire = in.number();
    assignment.lastOffence = in.number();
    in.list(in::number)
        .forEach(order -> assignment.add(requireNonNull(assignment.source.queue.get(order))));
    in.hash();
    assignment.accusation = in.hasNext() ? Signed.parse(in.text(), in.text()) : null;
    return assignment;
  }
}
