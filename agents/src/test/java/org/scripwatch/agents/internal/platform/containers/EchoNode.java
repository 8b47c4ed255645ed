package org.scripwatch.agents.internal.platform.containers;

import static java.nio.charset.StandardCharsets.UTF_8;

import jade.core.AID;
import jade.core.Agent;
import jade.core.behaviours.TickerBehaviour;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.scripwatch.agents.internal.platform.transport.Endpoint;
import org.scripwatch.agents.internal.platform.transport.NodeAddress;
import org.scripwatch.agents.internal.platform.transport.Tls;

/**
 * A node in a JVM of its own. Its one agent greets the agents a, b and c, and prints whom it hears
 * from. Arguments: name, host:port, mains, and a certificate, "plain" or "foreign".
 */
final class EchoNode implements PlatformLink.Agents {
  private final String name;
  private int stay;

  private EchoNode(String name) {
    this.name = name;
  }

  public static void main(String[] arguments) throws IOException {
    Endpoint own = Endpoint.parse(arguments[1]);
    Optional<Tls> tls = Optional.of(arguments[3]).filter(t -> t.startsWith("tls")).map(Tls::parse);
    List<String> mains = List.of(arguments[2].split(",", -1));
    NodeAddress site =
        new NodeAddress(own.host(), own.port(), mains, tls, arguments[3].equals("foreign"));
    PlatformLink link = PlatformLink.start(site, new EchoNode(arguments[0]), System.out::println);
    System.out.print(new String(System.in.readAllBytes(), UTF_8));
    link.close();
    System.out.println("closed");
  }

  @Override
  public void startIn(Platform container) {
    stay++;
    container.launch(name, new Greeter(stay));
  }

  @Override
  public void stop() {
    System.out.println("stay " + stay + " ends");
  }

  @SuppressWarnings("serial")
  private static final class Greeter extends Agent {
    private final int stay;
    private final Set<String> heard = new HashSet<>();

    Greeter(int stay) {
      this.stay = stay;
    }

    @Override
    protected void setup() {
      addBehaviour(
          new TickerBehaviour(this, 200) {
            @Override
            protected void onTick() {
              greet();
            }
          });
    }

    private void greet() {
      ACLMessage greeting = new ACLMessage(ACLMessage.INFORM);
      List.of("a", "b", "c").forEach(to -> greeting.addReceiver(new AID(to, AID.ISLOCALNAME)));
      send(greeting);
      for (ACLMessage message = receive(); message != null; message = receive()) {
        String sender = message.getSender().getLocalName();
        if (message.getPerformative() == ACLMessage.INFORM && heard.add(sender)) {
          System.out.println("stay " + stay + " hears " + sender);
        }
      }
    }
  }
}
