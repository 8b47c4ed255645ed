import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import java.nio.file.Path;
import org.scripwatch.agents.Membership;

/** Takes readings from a thermometer, as it always has, and now posts them too. */
public class Reporter extends Agent {
  @Override
  protected void setup() {
    Membership membership = new Membership(this, Path.of("town.yaml"));
    addBehaviour(membership);
    addBehaviour(
        new CyclicBehaviour() {
          @Override
          public void action() {
            ACLMessage reading = receive();
            if (reading == null) {
              block();
              return;
            }
            String report = "It is " + reading.getContent() + " degrees";
            membership
                .post(report)
                .thenAccept(decision -> System.out.println(report + ": " + decision.outcome()));
          }
        });
  }
}
