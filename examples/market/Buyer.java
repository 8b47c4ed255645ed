import jade.core.AID;
import jade.core.Agent;
import jade.core.behaviours.WakerBehaviour;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.proto.ContractNetInitiator;
import java.util.Date;
import java.util.Vector;

/** Buys tea and then coffee from the cheapest of the sellers that its arguments name. */
public class Buyer extends Agent {
  @Override
  protected void setup() {
    addBehaviour(
        new WakerBehaviour(this, 1000) {
          @Override
          protected void onWake() {
            shop();
          }
        });
  }

  protected void shop() {
    buy("tea", () -> buy("coffee", () -> say("done for today")));
  }

  protected void say(String news) {
    System.out.println("buyer: " + news);
  }

  protected void buy(String item, Runnable next) {
    ACLMessage call = new ACLMessage(ACLMessage.CFP);
    call.setProtocol(InteractionProtocol.FIPA_CONTRACT_NET);
    call.setContent("{\"item\": \"" + item + "\"}");
    for (Object seller : getArguments()) {
      call.addReceiver(new AID((String) seller, AID.ISLOCALNAME));
    }
    addBehaviour(
        new ContractNetInitiator(this, call) {
          @Override
          protected void handleRefuse(ACLMessage refusal) {
            say("no " + item + " from " + refusal.getSender().getLocalName());
          }

          @Override
          @SuppressWarnings({"rawtypes", "unchecked"})
          protected void handleAllResponses(Vector responses, Vector answers) {
            ACLMessage best = null;
            for (ACLMessage bid : (Vector<ACLMessage>) responses) {
              if (isBid(bid) && (best == null || price(bid) < price(best))) {
                best = bid;
              }
            }
            for (ACLMessage bid : (Vector<ACLMessage>) responses) {
              if (isBid(bid)) {
                answers.add(answer(bid, bid == best, item));
              }
            }
          }

          @Override
          protected void handleInform(ACLMessage delivery) {
            say("got " + item + " from " + delivery.getSender().getLocalName());
          }

          @Override
          public int onEnd() {
            next.run();
            return 0;
          }
        });
  }

  private ACLMessage answer(ACLMessage bid, boolean wins, String item) {
    ACLMessage answer = bid.createReply();
    answer.setPerformative(wins ? ACLMessage.ACCEPT_PROPOSAL : ACLMessage.REJECT_PROPOSAL);
    answer.setContent(bid.getContent());
    if (wins) {
      answer.setReplyByDate(new Date(System.currentTimeMillis() + 5000));
      say("orders " + item + " from " + bid.getSender().getLocalName() + " at " + price(bid));
    }
    return answer;
  }

  private static boolean isBid(ACLMessage response) {
    return response.getPerformative() == ACLMessage.PROPOSE;
  }

  private static int price(ACLMessage bid) {
    return Integer.parseInt(bid.getContent().replaceAll("\\D", ""));
  }
}
