package org.scripwatch.agents.internal.platform.acl;

import jade.content.abs.AbsIRE;
import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import org.scripwatch.input.internal.Words;

/** The subscriptions to published posts and to breaches, by FIPA-Subscribe. */
public final class SubscriptionMessages {
  /** Matches the messages that claim to be subscriptions. */
  public static final MessageTemplate TEMPLATE =
      Header.template(InteractionProtocol.FIPA_SUBSCRIBE, ACLMessage.SUBSCRIBE);

  static final String CONVERSATION = "published";

  /** What can be subscribed to. */
  public enum Topic {
    PUBLISHED,
    BREACHED;

    private Reference reference() {
      return this == PUBLISHED
          ? Reference.all("published", "post", "checked")
          : Reference.all("breached", "breach");
    }
  }

  private SubscriptionMessages() {}

  /** Asks a banker for every post that is published from now on. */
  public static ACLMessage subscribe(AID banker) {
    return subscribe(banker, Topic.PUBLISHED);
  }

  /** Asks a banker for all news of a topic from now on. */
  public static ACLMessage subscribe(AID banker, Topic topic) {
    ACLMessage message =
        Header.message(ACLMessage.SUBSCRIBE, InteractionProtocol.FIPA_SUBSCRIBE, Words.of(topic));
    message.addReceiver(banker);
    return Content.fill(message, topic.reference().write());
  }

  /** Gives the topic of a subscription. */
  public static Topic check(ACLMessage message) throws NotUnderstood {
    Header.require(TEMPLATE, message, "a subscription");
    if (Content.of(message).atMost(1).descriptor(0) instanceof AbsIRE expression) {
      for (Topic topic : Topic.values()) {
        if (topic.reference().matches(expression)) {
          return topic;
        }
      }
    }
    throw new NotUnderstood(
        "the subscriptions are ((all (sequence ?post ?checked) (published ?post ?checked))) and ((all ?breach (breached ?breach)))");
  }
}
