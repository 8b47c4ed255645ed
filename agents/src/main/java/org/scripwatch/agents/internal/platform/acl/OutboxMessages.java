package org.scripwatch.agents.internal.platform.acl;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The bank's news for a container's outbox, as bytes. The certificate in them vouches for it. */
public final class OutboxMessages {
  private static final String PROTOCOL = "scripwatch-outbox";

  /** Matches the messages that claim to be such news. */
  public static final MessageTemplate TEMPLATE =
      SignedMessage.template(PROTOCOL, ACLMessage.INFORM);

  private OutboxMessages() {}

  /** The local name of the agent that submits an outbox. */
  public static String agentOf(OutboxId outbox) {
    return PROTOCOL + "-" + outbox.node() + "-" + outbox.slot();
  }

  /** Addresses news to its outbox's agent, which asks again for what it misses. */
  public static ACLMessage write(OutboxNews news, Agent banker) {
    StateWriter out = new StateWriter();
    news.writeTo(out);
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setProtocol(PROTOCOL);
    message.setByteSequenceContent(out.toBytes());
    message.addReceiver(banker.getAID(agentOf(news.receipt().outbox())));
    message.addUserDefinedParameter(ACLMessage.IGNORE_FAILURE, "true");
    return message;
  }

  /** Reads news, which is still to be verified. */
  public static OutboxNews read(ACLMessage message) throws NotUnderstood {
    if (!message.hasByteSequenceContent()) {
      throw new NotUnderstood("the news of an outbox must be bytes");
    }
    try {
      return OutboxNews.read(new StateReader(message.getByteSequenceContent()));
    } catch (IllegalArgumentException malformed) {
      throw new NotUnderstood("the news is malformed: " + malformed.getMessage());
    }
  }
}
