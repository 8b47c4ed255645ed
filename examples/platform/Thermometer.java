import jade.core.Agent;
import jade.lang.acl.ACLMessage;

/** Sends the reporter one reading. It knows nothing of Scripwatch. */
public class Thermometer extends Agent {
  @Override
  protected void setup() {
    ACLMessage reading = new ACLMessage(ACLMessage.INFORM);
    reading.addReceiver(getAID("reporter"));
    reading.setContent("21");
    send(reading);
  }
}
