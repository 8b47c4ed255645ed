import jade.core.Agent;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.proto.ContractNetResponder;
import java.util.List;

/** Sells one item at one price. Its arguments are those two, and perhaps "forgetful". */
public class Seller extends Agent {
  @Override
  protected void setup() {
    List<Object> arguments = List.of(getArguments());
    String item = (String) arguments.get(0);
    String offer = "{\"item\": \"" + item + "\", \"price\": " + arguments.get(1) + "}";
    addBehaviour(
        new ContractNetResponder(
            this,
            ContractNetResponder.createMessageTemplate(InteractionProtocol.FIPA_CONTRACT_NET)) {
          @Override
          protected ACLMessage handleCfp(ACLMessage call) {
            boolean hasIt = call.getContent().contains(item);
            return reply(call, hasIt ? ACLMessage.PROPOSE : ACLMessage.REFUSE, hasIt ? offer : "");
          }

          @Override
          protected ACLMessage handleAcceptProposal(
              ACLMessage call, ACLMessage bid, ACLMessage order) {
            return arguments.contains("forgetful") ? null : reply(order, ACLMessage.INFORM, offer);
          }

          @Override
          protected void handleOutOfSequence(ACLMessage call, ACLMessage bid, ACLMessage other) {
            System.out.println(getLocalName() + ": " + other.getContent());
          }
        });
  }

  private static ACLMessage reply(ACLMessage message, int act, String content) {
    ACLMessage reply = message.createReply();
    reply.setPerformative(act);
    reply.setContent(content);
    return reply;
  }
}
