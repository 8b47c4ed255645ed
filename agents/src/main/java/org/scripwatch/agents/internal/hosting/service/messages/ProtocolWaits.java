package org.scripwatch.agents.internal.hosting.service.messages;

import static java.util.Objects.requireNonNullElse;

import com.google.common.cache.CacheBuilder;
import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.proto.TwoPhConstants;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the two sides of a protocol wait for, going by the messages that they have got. */
public final class ProtocolWaits {
  private static final int REMEMBERED = 100_000;

  /** The {@code reply-with} that the initiators of {@code jade.proto} make. */
  private static final Pattern OF_JADE = Pattern.compile("R-?\\d+_\\d+");

  /** How an exchange between an initiator and a responder stands. */
  enum Stage {
    NONE,
    /** The initiator waits for an answer. */
    ASKED,
    /** The initiator has accepted a proposal, and waits for the last word. */
    AWARDED,
    SUBSCRIBED,
    /** The responder waits to hear whether its proposal is accepted. */
    PROPOSED,
    /** The responder may be waiting for the next round of an iterated request. */
    INFORMED
  }

  private record Exchange(String conversation, AID initiator, AID responder) {}

  private final Map<Exchange, Stage> stages =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(REMEMBERED)
          .<Exchange, Stage>build()
          .asMap();

  /** Notes a message that is on its way. Noting it again, as it arrives, changes nothing. */
  public void note(Parcel parcel) {
    Exchange opened = exchange(parcel, parcel.sender(), parcel.receiver());
    Exchange answered = exchange(parcel, parcel.receiver(), parcel.sender());
    int act = parcel.message().getPerformative();
    if (subscribes(act)) {
      stages.put(opened, Stage.SUBSCRIBED);
    } else if (asks(act)) {
      stages.put(opened, Stage.ASKED);
    } else if (proposes(parcel.message())) {
      stages.put(answered, Stage.PROPOSED);
    } else {
      switch (act) {
        case ACLMessage.ACCEPT_PROPOSAL -> stages.put(opened, Stage.AWARDED);
        case ACLMessage.REJECT_PROPOSAL, ACLMessage.CANCEL -> stages.remove(opened);
        case ACLMessage.REFUSE, ACLMessage.NOT_UNDERSTOOD -> stages.remove(answered);
        case ACLMessage.AGREE -> {}
        default ->
            stages.computeIfPresent(answered, (same, stage) -> after(stage, parcel.message()));
      }
    }
  }

  /** The exchange in which the sender of a message is the initiator. */
  Stage openedBy(Parcel parcel) {
    return stages.getOrDefault(exchange(parcel, parcel.sender(), parcel.receiver()), Stage.NONE);
  }

  /** The exchange in which it is the responder. */
  Stage answeredBy(Parcel parcel) {
    return stages.getOrDefault(exchange(parcel, parcel.receiver(), parcel.sender()), Stage.NONE);
  }

  /** Whether an act opens a subscription. */
  public static boolean subscribes(int act) {
    return act == ACLMessage.SUBSCRIBE || act == ACLMessage.REQUEST_WHENEVER;
  }

  /** Whether an act calls for an answer. */
  public static boolean asks(int act) {
    return act == ACLMessage.REQUEST
        || act == ACLMessage.REQUEST_WHEN
        || act == ACLMessage.QUERY_IF
        || act == ACLMessage.QUERY_REF
        || act == ACLMessage.CFP;
  }

  /** In a two-phase commit, a CONFIRM binds its sender as a proposal does. */
  static boolean proposes(ACLMessage message) {
    return message.getPerformative() == ACLMessage.PROPOSE
        || (message.getPerformative() == ACLMessage.CONFIRM
            && isInPhase(message, TwoPhConstants.PH1));
  }

  static boolean isInPhase(ACLMessage answer, String phase) {
    return String.valueOf(answer.getInReplyTo()).endsWith("_" + phase);
  }

  /**
   * Whether whoever gives this answer may be JADE's responder for iterated requests, which then
   * waits for another.
   */
  static boolean mayIterate(ACLMessage answer) {
    String protocol = String.valueOf(answer.getProtocol()).toLowerCase(Locale.ROOT);
    return protocol.equals(InteractionProtocol.ITERATED_FIPA_REQUEST)
        || (!protocol.startsWith("fipa-")
            && OF_JADE.matcher(String.valueOf(answer.getInReplyTo())).matches());
  }

  private static @Nullable Stage after(Stage stage, ACLMessage answer) {
    return switch (stage) {
      case ASKED ->
          answer.getPerformative() == ACLMessage.INFORM && mayIterate(answer)
              ? Stage.INFORMED
              : null;
      case AWARDED -> null;
      default -> stage;
    };
  }

  private static Exchange exchange(Parcel parcel, AID initiator, AID responder) {
    return new Exchange(
        requireNonNullElse(parcel.message().getConversationId(), ""), initiator, responder);
  }
}
