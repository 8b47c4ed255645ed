package org.scripwatch.agents.internal.platform.acl;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.keys.Verifier;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Bytes that a banker has signed, in an ACL message. They are not SL, since only our own agents
 * read them, and never a serialised object.
 */
public record SignedMessage(int seat, StateReader content) {
  private static final String LANGUAGE = "scripwatch-signed-1";

  /** The messages of one of the protocols that bankers sign in this way. */
  public static MessageTemplate template(String protocol, int performative) {
    return MessageTemplate.and(
        MessageTemplate.MatchProtocol(protocol), MessageTemplate.MatchPerformative(performative));
  }

  /** Signs the content for one protocol and community. */
  public static ACLMessage sign(
      String protocol, BankerIdentity banker, Consumer<StateWriter> content) {
    StateWriter inner = new StateWriter();
    content.accept(inner);
    byte[] bytes = inner.toBytes();
    String signature =
        banker.identity().sign(signedText(protocol, banker.founding().community(), bytes));
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setProtocol(protocol);
    message.setLanguage(LANGUAGE);
    message.setByteSequenceContent(
        new StateWriter().number(banker.seat()).text(signature).bytes(bytes).toBytes());
    return message;
  }

  /** The content, if a banker of this council signed it for the message's protocol. */
  public static Optional<SignedMessage> open(ACLMessage message, Council council) {
    if (!message.hasByteSequenceContent()) {
      return Optional.empty();
    }
    try {
      StateReader in = new StateReader(message.getByteSequenceContent());
      int seat = in.count();
      String signature = in.text();
      byte[] bytes = in.bytes();
      return council.signed(
              seat,
              signedText(message.getProtocol(), council.community(), bytes),
              signature,
              Verifier.ANEW)
          ? Optional.of(new SignedMessage(seat, new StateReader(bytes)))
          : Optional.empty();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  private static String signedText(String protocol, Hash community, byte[] bytes) {
    return Line.of("envelope", protocol, community, Hash.of(bytes));
  }
}
