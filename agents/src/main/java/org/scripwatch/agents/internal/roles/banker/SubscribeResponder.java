package org.scripwatch.agents.internal.roles.banker;

import jade.core.AID;
import jade.domain.AMSService;
import jade.domain.FIPAException;
import jade.domain.FIPANames.InteractionProtocol;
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
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages.Topic;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;

/**
 * Sends published posts or breaches to whoever asks, as the responder in FIPA-Subscribe. JADE's own
 * responder tells subscribers apart by conversation id, so one could cancel or replace another.
 */
final class SubscribeResponder extends Role {
  private static final int MOST_SUBSCRIBERS = 1000;

  private record Subscription(AID subscriber, Topic topic) {}

  private final Map<Subscription, ReplyIds> subscribers = new LinkedHashMap<>();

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
      case ACLMessage.CANCEL -> drop(message.getSender());
      default -> dropUnreachable(message);
    }
  }

  void publish(Topic topic, Sealed news) {
    subscribers.forEach(
        (subscription, ids) -> {
          if (subscription.topic() == topic) {
            ACLMessage message =
                NoticeMessages.write(
                    news.notice(), news.seal(), myAgent.getAID(), subscription.subscriber());
            message.setProtocol(InteractionProtocol.FIPA_SUBSCRIBE);
            Delivery.send(myAgent, ids.continueWith(message));
          }
        });
  }

  private void drop(AID subscriber) {
    subscribers.keySet().removeIf(subscription -> subscription.subscriber().equals(subscriber));
  }

  private void subscribe(ACLMessage subscription) throws NotUnderstood {
    Subscription subscriber =
        new Subscription(subscription.getSender(), SubscriptionMessages.check(subscription));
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
      drop(AMSService.getFailedReceiver(myAgent, failure));
    } catch (FIPAException | RuntimeException notThePlatforms) {
      // Anybody can send a FAILURE, with any content.
    }
  }
}
