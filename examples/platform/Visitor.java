import jade.core.AID;
import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.domain.FIPAAgentManagement.ServiceDescription;
import jade.domain.FIPAException;
import jade.lang.acl.ACLMessage;

/**
 * Subscribes to the published posts, then posts twice, with nothing but JADE. Its arguments are a
 * gateway's full name and, if that is on another platform, the platform's address.
 */
public class Visitor extends Agent {
  @Override
  protected void setup() {
    AID gateway = locate((String) getArguments()[0]);

    ACLMessage subscription = new ACLMessage(ACLMessage.SUBSCRIBE);
    subscription.addReceiver(findBanker(locate("df@" + gateway.getHap())));
    subscription.setProtocol("fipa-subscribe");
    subscription.setLanguage("fipa-sl");
    subscription.setOntology("scripwatch");
    subscription.setContent("((all (sequence ?post ?checked) (published ?post ?checked)))");
    send(subscription);
    print(blockingReceive());

    post(gateway, "Greetings from the " + getLocalName());
    post(gateway, "Cheap watches at https://watches.example");
    addBehaviour(
        new CyclicBehaviour() {
          @Override
          public void action() {
            ACLMessage message = receive();
            if (message == null) {
              block();
            } else {
              print(message);
            }
          }
        });
  }

  private void post(AID gateway, String text) {
    ACLMessage request = new ACLMessage(ACLMessage.REQUEST);
    request.addReceiver(gateway);
    request.setContent(text);
    send(request);
  }

  private AID findBanker(AID df) {
    ServiceDescription bank = new ServiceDescription();
    bank.setType("scripwatch-bank");
    DFAgentDescription wanted = new DFAgentDescription();
    wanted.addServices(bank);
    try {
      return DFService.search(this, df, wanted)[0].getName();
    } catch (FIPAException e) {
      throw new IllegalStateException("the DF did not answer", e);
    }
  }

  private AID locate(String name) {
    AID agent = new AID(name, AID.ISGUID);
    if (getArguments().length > 1) {
      agent.addAddresses((String) getArguments()[1]);
    }
    return agent;
  }

  private static void print(ACLMessage message) {
    String performative = ACLMessage.getPerformative(message.getPerformative());
    System.out.println(
        message.getSender().getLocalName() + " " + performative + " " + message.getContent());
  }
}
