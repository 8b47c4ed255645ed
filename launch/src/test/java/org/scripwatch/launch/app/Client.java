package org.scripwatch.launch.app;

import jade.core.Agent;
import jade.core.behaviours.Behaviour;
import jade.core.behaviours.SequentialBehaviour;
import jade.core.behaviours.WakerBehaviour;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.proto.AchieveREInitiator;
import jade.proto.ContractNetInitiator;
import jade.proto.SubscriptionInitiator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Vector;

/**
 * Talks to the agent {@code server} by each of JADE's protocols in turn, for ever, and prints how
 * each round went.
 */
public final class Client extends Agent {
  @Override
  protected void setup() {
    round(1);
  }

  private void round(int number) {
    List<String> heard = new ArrayList<>();
    SequentialBehaviour round =
        new SequentialBehaviour(this) {
          @Override
          public int onEnd() {
            System.out.println("round " + number + ": " + heard);
            round(number + 1);
            return 0;
          }
        };
    round.addSubBehaviour(new WakerBehaviour(this, 200) {});
    for (int price : List.of(2, 9)) {
      round.addSubBehaviour(request("((order :round " + number + " :price " + price + "))", heard));
      round.addSubBehaviour(
          contractNet("{\"round\": " + number + ", \"bid\": " + price + "}", heard));
    }
    round.addSubBehaviour(subscription("news " + number, heard));
    addBehaviour(round);
  }

  private Behaviour request(String content, List<String> heard) {
    return new AchieveREInitiator(
        this, message(ACLMessage.REQUEST, InteractionProtocol.FIPA_REQUEST, content)) {
      @Override
      protected void handleInform(ACLMessage done) {
        heard.add("done");
      }

      @Override
      protected void handleFailure(ACLMessage failure) {
        heard.add(reason(failure));
      }
    };
  }

  private Behaviour contractNet(String content, List<String> heard) {
    return new ContractNetInitiator(
        this, message(ACLMessage.CFP, InteractionProtocol.FIPA_CONTRACT_NET, content)) {
      @Override
      @SuppressWarnings({"rawtypes", "unchecked"})
      protected void handlePropose(ACLMessage bid, Vector answers) {
        ACLMessage award = bid.createReply();
        award.setPerformative(ACLMessage.ACCEPT_PROPOSAL);
        answers.add(award);
      }

      @Override
      protected void handleRefuse(ACLMessage refusal) {
        heard.add(reason(refusal));
      }

      @Override
      protected void handleFailure(ACLMessage failure) {
        heard.add(reason(failure));
      }

      @Override
      protected void handleInform(ACLMessage delivery) {
        heard.add("delivered");
      }
    };
  }

  /** The server sends two items, of which the second is bad. */
  private Behaviour subscription(String content, List<String> heard) {
    return new SubscriptionInitiator(
        this, message(ACLMessage.SUBSCRIBE, InteractionProtocol.FIPA_SUBSCRIBE, content)) {
      @Override
      protected void handleInform(ACLMessage news) {
        heard.add(news.getContent());
        if (news.getContent().equals("spam")) {
          cancel(news.getSender(), true);
        }
      }

      @Override
      protected void handleFailure(ACLMessage failure) {
        heard.add(reason(failure));
        cancel(getAID("server"), true);
      }
    };
  }

  private static String reason(ACLMessage message) {
    return Objects.requireNonNullElse(message.getUserDefinedParameter("norm"), "gone");
  }

  private ACLMessage message(int act, String protocol, String content) {
    ACLMessage message = new ACLMessage(act);
    message.addReceiver(getAID("server"));
    message.setProtocol(protocol);
    message.setContent(content);
    return message;
  }
}
