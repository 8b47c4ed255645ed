package org.scripwatch.agents.internal.hosting.service.messages;

import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.internal.PercentEncoding;

/**
 * What agents get in place of a message that is not delivered, so that no protocol hangs. None has
 * anything of that message's content.
 */
public final class Substitutes {
  private static final Set<Integer> ACTS =
      Set.of(ACLMessage.FAILURE, ACLMessage.REFUSE, ACLMessage.REJECT_PROPOSAL);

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

  private Substitutes() {}

  /**
   * For the sender, as if from the receiver. JADE's bidders ignore a FAILURE, and go on waiting for
   * the award.
   */
  public static List<Parcel> forSender(Parcel lost) {
    boolean isBid = lost.message().getPerformative() == ACLMessage.PROPOSE && isContractNet(lost);
    return (isBid
            ? Stream.of(ACLMessage.FAILURE, ACLMessage.REJECT_PROPOSAL)
            : Stream.of(ACLMessage.FAILURE))
        .map(
            act -> {
              ACLMessage reply = bare(lost.message(), act, lost.receiver(), lost.sender());
              reply.setInReplyTo(lost.message().getReplyWith());
              return new Parcel(
                  /* sender= */ lost.receiver(), reply, /* receiver= */ lost.sender());
            })
        .toList();
  }

  /** For a receiver that waits for it; nothing for any other. */
  public static List<Parcel> forReceiver(Parcel lost) {
    int act = lost.message().getPerformative();
    boolean opensProposal =
        act == ACLMessage.PROPOSE
            && InteractionProtocol.FIPA_PROPOSE.equalsIgnoreCase(lost.message().getProtocol());
    if (lost.message().getInReplyTo() == null && (!REPLIES.contains(act) || opensProposal)) {
      return List.of();
    }
    boolean isAward =
        (act == ACLMessage.ACCEPT_PROPOSAL || act == ACLMessage.REJECT_PROPOSAL)
            && isContractNet(lost);
    return (isAward
            ? Stream.of(ACLMessage.FAILURE, ACLMessage.REJECT_PROPOSAL)
            : Stream.of(act == ACLMessage.PROPOSE ? ACLMessage.REFUSE : ACLMessage.FAILURE))
        .map(
            other -> {
              ACLMessage substitute = bare(lost.message(), other, lost.sender(), lost.receiver());
              substitute.setInReplyTo(lost.message().getInReplyTo());
              return new Parcel(lost.sender(), substitute, lost.receiver());
            })
        .toList();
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

  private static ACLMessage bare(ACLMessage original, int act, AID from, AID to) {
    ACLMessage message = new ACLMessage(act);
    message.setSender(from);
    message.addReceiver(to);
    message.setConversationId(original.getConversationId());
    message.setProtocol(original.getProtocol());
    message.setOntology(original.getOntology());
    message.setLanguage(original.getLanguage());
    message.addUserDefinedParameter(ACLMessage.IGNORE_FAILURE, "true");
    return message;
  }

  private static boolean isContractNet(Parcel parcel) {
    return String.valueOf(parcel.message().getProtocol())
        .toLowerCase(Locale.ROOT)
        .endsWith("contract-net");
  }
}
