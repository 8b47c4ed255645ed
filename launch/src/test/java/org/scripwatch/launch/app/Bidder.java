package org.scripwatch.launch.app;

import jade.core.Agent;
import jade.core.behaviours.WakerBehaviour;
import jade.lang.acl.ACLMessage;
import jade.wrapper.AgentContainer;
import jade.wrapper.StaleProxyException;

/**
 * Sends {@code sink} a request and then bids, of which every tenth is bad. Its arguments are the
 * number of bids, and what it does next: {@code exit} the JVM, {@code kill} its container, or
 * {@code stay}.
 */
public final class Bidder extends Agent {
  @Override
  protected void setup() {
    addBehaviour(
        new WakerBehaviour(this, 200) {
          @Override
          protected void onWake() {
            say(ACLMessage.REQUEST, "question", 9);
            for (int bid = 0; bid < Integer.parseInt((String) getArguments()[0]); bid++) {
              say(ACLMessage.PROPOSE, "bid-" + bid, bid % 10 == 0 ? 2 : 9);
            }
            System.out.println("all bids are sent");
            switch ((String) getArguments()[1]) {
              case "exit" -> System.exit(0);
              case "kill" -> killContainer();
              default -> {}
            }
          }
        });
  }

  private void killContainer() {
    AgentContainer container = getContainerController();
    new Thread(
            () -> {
              try {
                container.kill();
              } catch (StaleProxyException e) {
                throw new IllegalStateException(e);
              }
            })
        .start();
  }

  private void say(int act, String conversation, int price) {
    ACLMessage message = new ACLMessage(act);
    message.addReceiver(getAID("sink"));
    message.setConversationId(conversation);
    message.setContent("{\"price\": " + price + "}");
    send(message);
  }
}
