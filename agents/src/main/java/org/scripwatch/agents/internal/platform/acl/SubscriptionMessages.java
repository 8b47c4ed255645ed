package org.scripwatch.agents.internal.platform.acl;

import jade.content.abs.AbsIRE;
import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;

/** The subscription to published posts, by FIPA-Subscribe. */
public final class SubscriptionMessages {
  /** Matches the messages that claim to be subscriptions. */
  public static final MessageTemplate TEMPLATE =
      Header.template(InteractionProtocol.FIPA_SUBSCRIBE, ACLMessage.SUBSCRIBE);

  static final String CONVERSATION = "published";

  private static final Reference PUBLISHED = Reference.all("published", "post", "checked");

  private SubscriptionMessages() {}

  /** Asks a banker for every post that is published from now on. */
  public static ACLMessage subscribe(AID banker) {
    ACLMessage message =
        Header.message(ACLMessage.SUBSCRIBE, InteractionProtocol.FIPA_SUBSCRIBE, CONVERSATION);
    message.addReceiver(banker);
    return Content.fill(message, PUBLISHED.write());
  }

  /** Accepts a subscription to published posts, and nothing else. */
  public static void check(ACLMessage message) throws NotUnderstood {
    Header.require(TEMPLATE, message, "a subscription");
    if (!(Content.of(message).atMost(1).descriptor(0) instanceof AbsIRE expression
        && PUBLISHED.matches(expression))) {
      throw new NotUnderstood(
          "the one subscription is ((all (sequence ?post ?checked) (published ?post ?checked)))");
    }
  }
}
