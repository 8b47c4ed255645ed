package org.scripwatch.launch.app;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;

/**
 * With a number as its argument, it first breaks two norms, gives an order that is never delivered,
 * and then sends so many messages to "sink". Without, it only reads what it gets.
 */
public final class Chatter extends Agent {
  /** A text that would be markup, a formula and several cells if it did not stay text. */
  public static final String HOSTILE =
      "=1+1, </p><script>document.title='ran'</script><img src=x> {{a}} \"é\"\n😀";

  @Override
  protected void setup() {
    if (getArguments() != null && getArguments().length > 0) {
      doWait(1000);
      say(
          ACLMessage.PROPOSE,
          HOSTILE,
          "{\"item\": \"tea\", \"price\": 3, \"note\": \"\", \"to\": \"Leeds\"}",
          "sleeper");
      say(ACLMessage.ACCEPT_PROPOSAL, HOSTILE, HOSTILE, "sleeper");
      say(
          ACLMessage.ACCEPT_PROPOSAL,
          HOSTILE,
          "again " + "and again ".repeat(200) + "to the end",
          "sink");
      for (int sent = 0; sent < Integer.parseInt((String) getArguments()[0]); sent++) {
        say(ACLMessage.INFORM, sent < 450 ? "long" : "chat-" + sent / 10, "count=" + sent, "sink");
      }
      System.out.println("all is sent");
    }
    addBehaviour(
        new CyclicBehaviour() {
          @Override
          public void action() {
            blockingReceive();
          }
        });
  }

  private void say(int act, String conversation, String content, String receiver) {
    ACLMessage message = new ACLMessage(act);
    message.setConversationId(conversation);
    message.setContent(content);
    message.addReceiver(getAID(receiver));
    send(message);
  }
}
