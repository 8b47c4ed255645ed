package org.scripwatch.agents.internal.platform.acl;

import jade.content.ContentElement;
import jade.content.OntoACLMessage;
import jade.content.onto.basic.Done;
import jade.core.AID;
import jade.lang.acl.ACLMessage;
import org.scripwatch.ontology.Because;

/** The replies that carry no seal. Those that say no give the reason in SL. */
public final class Replies {
  private Replies() {}

  /** Replies that a message is malformed. */
  public static ACLMessage notUnderstood(ACLMessage message, String reason) {
    return reply(message, ACLMessage.NOT_UNDERSTOOD, new Because(reason));
  }

  /** Replies that a well-formed message will have no effect. */
  public static ACLMessage refuse(ACLMessage message, String reason) {
    return reply(message, ACLMessage.REFUSE, new Because(reason));
  }

  /** A message that says no with any performative; the caller addresses it. */
  public static ACLMessage because(int performative, String reason) {
    return Content.fill(new ACLMessage(performative), new Because(reason));
  }

  /** Says that a CANCEL has ended what it names; the caller addresses it. */
  public static ACLMessage cancelled(AID canceller) {
    return Content.fill(
        new ACLMessage(ACLMessage.INFORM),
        new Done(
            SlTerms.action(canceller, OntoACLMessage.wrap(new ACLMessage(ACLMessage.CANCEL)))));
  }

  /** A reply's reason. For any other message, such as the platform's FAILURE, how it starts. */
  public static String reason(ACLMessage reply) {
    try {
      return Content.of(reply).get(0, Because.class).reason();
    } catch (NotUnderstood e) {
      String content = reply.getContent();
      return content == null ? "no reason given" : NotUnderstood.clip(content);
    }
  }

  static ACLMessage reply(ACLMessage message, int performative, ContentElement content) {
    ACLMessage reply = message.createReply();
    reply.setPerformative(performative);
    return Content.fill(reply, content);
  }
}
