package org.scripwatch.agents.internal.hosting.service.messages;

import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.proto.TwoPhConstants;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.internal.PercentEncoding;

/**
 * What agents get in place of a message that is not delivered, so that no protocol hangs. None has
 * anything of that message's content.
 */
public final class Substitutes {
  private static final Set<Integer> ACTS =
      Set.of(ACLMessage.FAILURE, ACLMessage.REFUSE, ACLMessage.REJECT_PROPOSAL, ACLMessage.CANCEL);

  /** These answer something, even where the application sets no {@code in-reply-to}. */
  private static final Set<Integer> REPLIES =
      Set.of(
          ACLMessage.AGREE,
          ACLMessage.REFUSE,
          ACLMessage.PROPOSE,
          ACLMessage.ACCEPT_PROPOSAL,
          ACLMessage.REJECT_PROPOSAL,
          ACLMessage.FAILURE,
          ACLMessage.NOT_UNDERSTOOD);

  /** These answer something only where their receiver has asked. */
  private static final Set<Integer> ANSWERS =
      Set.of(
          ACLMessage.INFORM,
          ACLMessage.INFORM_IF,
          ACLMessage.INFORM_REF,
          ACLMessage.CONFIRM,
          ACLMessage.DISCONFIRM);

  private Substitutes() {}

  /**
   * For the sender, as if from the receiver. Like JADE's own failures, they go to the first {@code
   * :reply-to} if there is one.
   */
  public static List<Parcel> forSender(Parcel lost, ProtocolWaits waits) {
    ACLMessage message = lost.message();
    int act = message.getPerformative();
    List<Integer> acts = new ArrayList<>(List.of(ACLMessage.FAILURE));
    // Each of these ends a behaviour of JADE's that ignores a FAILURE.
    if (ProtocolWaits.subscribes(act)) {
      acts.add(0, ACLMessage.REFUSE);
    } else if (ProtocolWaits.proposes(message)) {
      acts.add(ACLMessage.REJECT_PROPOSAL);
    } else if ((act == ACLMessage.INFORM || act == ACLMessage.AGREE)
        && waits.answeredBy(lost) == ProtocolWaits.Stage.ASKED
        && ProtocolWaits.mayIterate(message)) {
      acts.add(ACLMessage.CANCEL);
    }
    Iterator<?> replyTo = message.getAllReplyTo();
    AID to = replyTo.hasNext() ? (AID) replyTo.next() : lost.sender();
    return acts.stream()
        .map(other -> bare(message, other, lost.receiver(), to, message.getReplyWith()))
        .toList();
  }

  /** For a receiver that waits for it; nothing for any other. */
  public static List<Parcel> forReceiver(Parcel lost, ProtocolWaits waits) {
    ACLMessage message = lost.message();
    int act = message.getPerformative();
    ProtocolWaits.Stage owed = waits.answeredBy(lost);
    ProtocolWaits.Stage next = waits.openedBy(lost);
    boolean declines = act == ACLMessage.REFUSE || act == ACLMessage.NOT_UNDERSTOOD;
    List<Integer> acts = new ArrayList<>();
    if (declines && owed == ProtocolWaits.Stage.SUBSCRIBED) {
      acts.add(ACLMessage.REFUSE);
    }
    if (isReply(message, owed)) {
      acts.add(
          act == ACLMessage.PROPOSE && !ProtocolWaits.isInPhase(message, TwoPhConstants.PH0)
              ? ACLMessage.REFUSE
              : ACLMessage.FAILURE);
    }
    if (act == ACLMessage.ACCEPT_PROPOSAL
        || act == ACLMessage.REJECT_PROPOSAL
        || (next == ProtocolWaits.Stage.PROPOSED
            && (declines || act == ACLMessage.CFP || act == ACLMessage.QUERY_IF))) {
      acts.add(ACLMessage.REJECT_PROPOSAL);
    } else if (next == ProtocolWaits.Stage.INFORMED
        && (ProtocolWaits.asks(act) || act == ACLMessage.CANCEL)) {
      acts.add(ACLMessage.CANCEL);
    }
    return acts.stream()
        .map(other -> bare(message, other, lost.sender(), lost.receiver(), message.getInReplyTo()))
        .toList();
  }

  private static boolean isReply(ACLMessage message, ProtocolWaits.Stage owed) {
    int act = message.getPerformative();
    boolean opensProposal =
        act == ACLMessage.PROPOSE
            && InteractionProtocol.FIPA_PROPOSE.equalsIgnoreCase(message.getProtocol());
    return message.getInReplyTo() != null
        || (REPLIES.contains(act) && !opensProposal)
        || (ANSWERS.contains(act)
            && (owed == ProtocolWaits.Stage.ASKED || owed == ProtocolWaits.Stage.AWARDED));
  }

  /** Whether a message has an act that a substitute can have. */
  public static boolean mayBeOne(ACLMessage message) {
    return ACTS.contains(message.getPerformative());
  }

  /**
   * Gives the bank's reason. The receiving container does so again, so a seal lets no other content
   * through.
   */
  public static void explain(ACLMessage substitute, Notice.Decided decided) {
    Violation violation = decided.violation();
    if (violation == null) {
      explain(substitute, "the message expired while it waited for a token or a monitor");
    } else {
      substitute.addUserDefinedParameter("norm", violation.norm());
      explain(substitute, "the message was discarded under the norm " + violation.norm());
    }
  }

  /** As one predicate of SL, which a person can read too. */
  public static void explain(ACLMessage substitute, String reason) {
    substitute.setContent("((not-delivered \"" + PercentEncoding.encode(reason) + "\"))");
  }

  private static Parcel bare(
      ACLMessage original, int act, AID from, AID to, @Nullable String inReplyTo) {
    ACLMessage message = new ACLMessage(act);
    message.setSender(from);
    message.addReceiver(to);
    message.setInReplyTo(inReplyTo);
    // A two-phase responder answers a rejection, and its initiator fails on an answer to nothing.
    message.setReplyWith(act == ACLMessage.REJECT_PROPOSAL ? "not-delivered" : null);
    message.setConversationId(original.getConversationId());
    message.setProtocol(original.getProtocol());
    message.setOntology(original.getOntology());
    message.setLanguage(original.getLanguage());
    message.addUserDefinedParameter(ACLMessage.IGNORE_FAILURE, "true");
    return new Parcel(from, message, to);
  }
}
