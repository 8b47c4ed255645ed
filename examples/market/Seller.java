import jade.core.Agent;
import jade.core.behaviours.Behaviour;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import jade.proto.SSContractNetResponder;
import jade.proto.SSResponderDispatcher;
import java.util.List;

/** Sells one item at one price. Its arguments are those two, and perhaps "forgetful". */
public class Seller extends Agent {
  private String lastComplaint = "";

  @Override
  protected void setup() {
    MessageTemplate calls =
        MessageTemplate.and(
            MessageTemplate.MatchProtocol(InteractionProtocol.FIPA_CONTRACT_NET),
            MessageTemplate.MatchPerformative(ACLMessage.CFP));
    addBehaviour(
        new SSResponderDispatcher(this, calls) {
          @Override
          protected Behaviour createResponder(ACLMessage call) {
            return new Sale(call);
          }
        });
  }

  /** One call for proposals, and what follows from it. */
  private class Sale extends SSContractNetResponder {
    private final List<Object> arguments = List.of(getArguments());
    private final String item = (String) arguments.get(0);
    private final String offer = "{\"item\": \"" + item + "\", \"price\": " + arguments.get(1) + "}";

    Sale(ACLMessage call) {
      super(Seller.this, call);
    }

    @Override
    protected ACLMessage handleCfp(ACLMessage call) {
      boolean hasIt = call.getContent().contains(item);
      return reply(call, hasIt ? ACLMessage.PROPOSE : ACLMessage.REFUSE, hasIt ? offer : "");
    }

    @Override
    protected ACLMessage handleAcceptProposal(ACLMessage call, ACLMessage bid, ACLMessage order) {
      return arguments.contains("forgetful") ? null : reply(order, ACLMessage.INFORM, offer);
    }

    @Override
    protected void handleOutOfSequence(ACLMessage call, ACLMessage bid, ACLMessage other) {
      if (!lastComplaint.equals(other.getContent())) {
        lastComplaint = other.getContent();
        System.out.println(getLocalName() + ": " + lastComplaint);
      }
    }
  }

  private static ACLMessage reply(ACLMessage message, int act, String content) {
    ACLMessage reply = message.createReply();
    reply.setPerformative(act);
    reply.setContent(content);
    return reply;
  }
}
