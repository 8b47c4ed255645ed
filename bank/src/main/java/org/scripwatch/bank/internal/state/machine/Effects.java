package org.scripwatch.bank.internal.state.machine;

import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Inherit;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.state.traffic.Traffic;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** Takes each command to the part of the state that it changes. */
record Effects(
    Founding founding,
    Roster roster,
    Admission admission,
    OpenPosts openPosts,
    Rulebook rulebook,
    CouncilState councilState,
    Decrees decrees,
    Checks checks,
    Optional<Conversations> conversations,
    Optional<Traffic> traffic) {
  /** Says whether a command has an effect, and so becomes the entry at this position. */
  boolean takesEffect(Signed signed, long quoted, long position) {
    Command command = Erased.remainsOf(signed);
    int member = roster.indexOf(signed.signer());
    if (signed.command() instanceof Erased erased
        && ((member == Rulebook.NOBODY && !(command instanceof CarryOver))
            || !signed.signature().isEmpty()
            || !signed.community().equals(founding.community())
            || !founding.isDecreed(erased.decree(), erased.decreeSignature(), quoted))) {
      return false;
    } else if (command instanceof Command.Decree) {
      return decrees.takesEffect(signed);
    } else if (command instanceof Inherit inherit) {
      return decrees.takesEffect(inherit);
    } else if (command instanceof CarryOver) {
      return founding.succession().isPresent()
          && conversations.filter(all -> all.carryOver(signed)).isPresent();
    } else if (command.isFromBanker()) {
      return councilState.takesEffect(command, councilState.council().seatOf(signed.signer()));
    } else if (command instanceof Command.OfMembership change) {
      boolean took = admission.takesEffect(signed.signer(), change);
      if (took && change instanceof Command.Announce here && here.node() != null) {
        traffic.orElseThrow().affiliate(member, here.node());
      }
      return took;
    } else if (command instanceof OutboxBatch batch) {
      return traffic
          .filter(all -> all.outboxes().take(signed.signer(), batch, position))
          .isPresent();
    } else if (command instanceof Command.Submit) {
      return submit(member, signed, position);
    } else if (command instanceof Command.Propose propose) {
      if (traffic.isPresent() && rulebook.awaitsAnswer(propose.call(), member)) {
        traffic.get().proposes(member, propose.takesMany());
      }
      return rulebook.answer(propose.call(), member, true);
    } else if (command instanceof Command.Refuse refuse) {
      return rulebook.answer(refuse.call(), member, false);
    } else if (command instanceof Command.Verdict) {
      return checks.takesVerdict(member, signed);
    }
    throw Command.unhandled(command);
  }

  private boolean submit(int poster, Signed submission, long position) {
    MessageDetails message = ((Command.Submit) Erased.remainsOf(submission)).message();
    long post = rulebook.nextPost();
    if (admission.roomForPosts(poster) <= 0
        || (message != null
            && (awaitsPredecessor(message)
                || conversations
                    .filter(all -> founding.isLive() || all.clock().allows(message))
                    .isEmpty()))
        || !openPosts.file(post, poster, submission, position)) {
      return false;
    } else if (message == null) {
      rulebook.submit(poster);
    } else {
      conversations.orElseThrow().record(post, poster, submission);
    }
    return true;
  }

  boolean awaitsPredecessor(MessageDetails message) {
    return admission.mayYetSubmit(
        message.placement().afterSender(), message.placement().afterSequence());
  }
}
