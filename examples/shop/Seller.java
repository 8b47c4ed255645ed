import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Offers one item, and delivers it unless it is forgetful. */
public class Seller extends Agent {
  private final Offer offer;
  private final boolean delivers;

  Seller(String item, double price, boolean delivers) {
    this.offer = new Offer(item, price);
    this.delivers = delivers;
  }

  @Override
  protected void setup() {
    addBehaviour(
        new CyclicBehaviour() {
          @Override
          public void action() {
            ACLMessage message = receive();
            if (message == null) {
              block();
            } else if (message.getPerformative() == ACLMessage.CFP) {
              bid(message);
            } else if (message.getPerformative() == ACLMessage.ACCEPT_PROPOSAL && delivers) {
              ACLMessage delivery = message.createReply();
              delivery.setPerformative(ACLMessage.INFORM);
              delivery.setContent("delivered");
              send(delivery);
            }
          }
        });
  }

  private void bid(ACLMessage call) {
    ACLMessage reply = call.createReply();
    reply.setPerformative(ACLMessage.REFUSE);
    if (call.getContent().startsWith("item=" + offer.item() + ";")) {
      reply.setPerformative(ACLMessage.PROPOSE);
      try {
        reply.setContentObject(offer);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    send(reply);
  }
}
