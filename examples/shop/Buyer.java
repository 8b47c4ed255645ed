import jade.core.AID;
import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import jade.lang.acl.UnreadableException;
import java.util.concurrent.CountDownLatch;

/** Buys tea and then coffee from whoever is cheapest. */
public class Buyer extends Agent {
  private static final long PATIENCE_MILLIS = 3000;

  final CountDownLatch done = new CountDownLatch(1);
  private final String[] sellers;

  Buyer(String... sellers) {
    this.sellers = sellers;
  }

  @Override
  protected void setup() {
    try {
      buy("tea", 3);
      buy("coffee", 500);
    } catch (UnreadableException e) {
      throw new IllegalStateException(e);
    }
    done.countDown();
  }

  private void buy(String item, int quantity) throws UnreadableException {
    ACLMessage call = new ACLMessage(ACLMessage.CFP);
    call.setConversationId(item);
    call.setContent("item=" + item + ";quantity=" + quantity);
    for (String seller : sellers) {
      call.addReceiver(new AID(seller, AID.ISLOCALNAME));
    }
    send(call);

    MessageTemplate answers = MessageTemplate.MatchConversationId(item);
    ACLMessage best = null;
    for (int left = sellers.length; left > 0; left--) {
      ACLMessage answer = blockingReceive(answers);
      if (answer.getPerformative() == ACLMessage.PROPOSE
          && (best == null || priceIn(answer) < priceIn(best))) {
        best = answer;
      }
    }
    if (best == null) {
      System.out.println("buyer: nobody offers " + item);
      return;
    }

    ACLMessage order = best.createReply();
    order.setPerformative(ACLMessage.ACCEPT_PROPOSAL);
    send(order);
    boolean arrives = blockingReceive(answers, PATIENCE_MILLIS) != null;
    String seller = best.getSender().getLocalName();
    System.out.println("buyer: " + (arrives ? "got " : "never got ") + item + " from " + seller);
  }

  private static double priceIn(ACLMessage bid) throws UnreadableException {
    return ((Offer) bid.getContentObject()).price();
  }
}
