package org.scripwatch.agents.internal.roles.banker;

import jade.core.AID;
import jade.domain.AMSService;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.Sealed;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;

/**
 * Sends published posts to whoever asks, as the responder in FIPA-Subscribe. JADE's own responder
 * tells subscribers apart by conversation id, so one could cancel or replace another.
 */
final class SubscribeResponder extends Role {
  private static final int MOST_SUBSCRIBERS = 1000;

  private final Map<AID, ReplyIds> subscribers = new LinkedHashMap<>();

  SubscribeResponder(Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.or(
            SubscriptionMessages.TEMPLATE,
            MessageTemplate.or(
                MessageTemplate.MatchPerformative(ACLMessage.CANCEL),
                MessageTemplate.MatchPerformative(ACLMessage.FAILURE))),
        failures);
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    switch (message.getPerformative()) {
      case ACLMessage.SUBSCRIBE -> subscribe(message);
      case ACLMessage.CANCEL -> subscribers.remove(message.getSender());
      default -> dropUnreachable(message);
    }
  }

  void publish(Sealed post) {
    subscribers.forEach(
        (subscriber, subscription) -> {
          ACLMessage message =
              NoticeMessages.write(post.notice(), post.seal(), myAgent.getAID(), subscriber);
          Delivery.send(myAgent, subscription.continueWith(message));
        });
  }

  private void subscribe(ACLMessage subscription) throws NotUnderstood {
    SubscriptionMessages.check(subscription);
    AID subscriber = subscription.getSender();
    if (subscribers.size() >= MOST_SUBSCRIBERS && !subscribers.containsKey(subscriber)) {
      Delivery.send(
          myAgent, Replies.refuse(subscription, "this banker has all the subscribers it can take"));
      return;
    }
    subscribers.put(subscriber, ReplyIds.of(subscription));
    ACLMessage agree = subscription.createReply();
    agree.setPerformative(ACLMessage.AGREE);
    agree.setContent(subscription.getContent());
    Delivery.send(myAgent, agree);
  }

  private void dropUnreachable(ACLMessage failure) {
    try {
      subscribers.remove(AMSService.getFailedReceiver(myAgent, failure));
    } catch (FIPAException | RuntimeException notThePlatforms) {
      // Anybody can send a FAILURE, with any content.
    }
  }
}
