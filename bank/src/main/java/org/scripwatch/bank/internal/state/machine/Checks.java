package org.scripwatch.bank.internal.state.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.check.Proof;
import org.scripwatch.bank.internal.state.check.StandIns;
import org.scripwatch.bank.internal.state.check.WaitingPost;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.CheckId;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.WeighedVerdict;

/** Takes each hire and each verdict to the {@link Examination} that it is about. */
final class Checks {
  final StandIns standIns;
  private final Rulebook rulebook;
  private final Roster roster;
  private final OpenPosts openPosts;
  private final Optional<Conversations> conversations;
  private Optional<Proof> proof = Optional.empty();

  Checks(
      Rulebook rulebook,
      Roster roster,
      OpenPosts openPosts,
      Optional<Conversations> conversations,
      StandIns standIns) {
    this.rulebook = rulebook;
    this.roster = roster;
    this.openPosts = openPosts;
    this.conversations = conversations;
    this.standIns = standIns;
  }

  /** Turns an event of the rulebook's into notices. */
  void note(Event event) {
    if (event instanceof Event.Hired hire) {
      openPosts.tell(examination(hire.check()).hire(roster.get(hire.member()).name(), hire.call()));
    } else {
      conversations
          .map(all -> all.note(event))
          .orElse(Optional.of(event))
          .ifPresent(openPosts::note);
    }
  }

  boolean takesVerdict(int monitor, Signed entry) {
    Command.Verdict verdict = (Command.Verdict) Erased.remainsOf(entry);
    if (!rulebook.takesVerdict(verdict.call(), monitor)) {
      return false;
    }
    Examination examination = examination(rulebook.checkOf(monitor, verdict.call()).orElseThrow());
    WeighedVerdict finding = examination.weigh(entry, standIns);
    proof = finding == WeighedVerdict.PROVEN ? examination.proofOf(verdict) : Optional.empty();
    return rulebook.verdict(verdict.call(), monitor, finding);
  }

  /** The details of the last command, if that was an accusation that holds. It gives them once. */
  Optional<Proof> takeProof() {
    Optional<Proof> last = proof;
    proof = Optional.empty();
    return last;
  }

  /** The post whose text or excerpt a command holds, and whose erasure would reach it; or 0. */
  long quotedBy(Signed signed) {
    Command command = Erased.remainsOf(signed);
    if (command instanceof Command.Verdict verdict
        && (verdict.violation() != null || signed.command() instanceof Erased)) {
      return rulebook
          .checkOf(roster.indexOf(signed.signer()), verdict.call())
          .map(check -> examination(check).quotedBy(verdict))
          .orElse(0L);
    } else if (command instanceof CarryOver piece) {
      return piece.message() == null ? 0 : piece.post();
    }
    return command instanceof Command.Submit ? rulebook.nextPost() : 0;
  }

  /**
   * The posts of a live community that cannot move. A deadline goes by the message that opened its
   * obligation.
   */
  List<WaitingPost> waiting() {
    List<WaitingPost> waiting = new ArrayList<>();
    rulebook
        .membership()
        .waits()
        .forEach(
            (check, reason) -> {
              Examination subject = examination(check);
              waiting.add(new WaitingPost(subject.post(), subject.poster(), reason));
            });
    return waiting;
  }

  private Examination examination(CheckId check) {
    return conversations
        .flatMap(all -> all.examination(check))
        .orElseGet(() -> openPosts.examination(((CheckId.OfPost) check).post()));
  }
}
