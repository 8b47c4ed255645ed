package org.scripwatch.launch.app;

import jade.core.Agent;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.proto.AchieveREResponder;
import jade.proto.ContractNetResponder;
import jade.proto.SubscriptionResponder;
import java.util.List;

/** Answers the {@link Client} with JADE's own responders, and prints what it is asked. */
public final class Server extends Agent {
  @Override
  protected void setup() {
    addBehaviour(
        new AchieveREResponder(
            this, AchieveREResponder.createMessageTemplate(InteractionProtocol.FIPA_REQUEST)) {
          @Override
          protected ACLMessage handleRequest(ACLMessage request) {
            return answer(request, ACLMessage.AGREE, "");
          }

          @Override
          protected ACLMessage prepareResultNotification(ACLMessage request, ACLMessage agreement) {
            return reply(request, ACLMessage.INFORM, "");
          }
        });
    addBehaviour(
        new ContractNetResponder(
            this,
            ContractNetResponder.createMessageTemplate(InteractionProtocol.FIPA_CONTRACT_NET)) {
          @Override
          protected ACLMessage handleCfp(ACLMessage call) {
            return answer(call, ACLMessage.PROPOSE, call.getContent().replace("bid", "price"));
          }

          @Override
          protected ACLMessage handleAcceptProposal(
              ACLMessage call, ACLMessage bid, ACLMessage award) {
            return reply(award, ACLMessage.INFORM, "");
          }
        });
    addBehaviour(
        new SubscriptionResponder(
            this, SubscriptionResponder.createMessageTemplate(ACLMessage.SUBSCRIBE)) {
          @Override
          protected ACLMessage handleSubscription(ACLMessage request) {
            Subscription subscription = createSubscription(request);
            send(answer(request, ACLMessage.AGREE, ""));
            List.of("ham", "spam")
                .forEach(news -> subscription.notify(reply(request, ACLMessage.INFORM, news)));
            return null;
          }
        });
  }

  private static ACLMessage answer(ACLMessage question, int act, String content) {
    System.out.println("asked " + question.getContent());
    return reply(question, act, content);
  }

  private static ACLMessage reply(ACLMessage question, int act, String content) {
    ACLMessage reply = question.createReply();
    reply.setPerformative(act);
    reply.setContent(content);
    return reply;
  }
}
