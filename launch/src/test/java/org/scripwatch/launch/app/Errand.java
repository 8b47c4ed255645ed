package org.scripwatch.launch.app;

import jade.core.Agent;
import jade.core.ContainerID;
import jade.core.Profile;
import jade.core.ProfileImpl;
import jade.core.Runtime;
import jade.lang.acl.ACLMessage;
import jade.wrapper.AgentContainer;
import java.util.Map;
import java.util.Properties;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;

/**
 * An application with its own {@code main}. It makes two containers, sends 300 bids of which 100
 * are too low, and ends as its argument says.
 */
public final class Errand {
  private Errand() {}

  public static void main(String[] arguments) throws Exception {
    String ending = arguments[0];
    LogManager.getLogManager().reset();
    Properties before = (Properties) System.getProperties().clone();
    AgentContainer main = Runtime.instance().createMainContainer(profile(0));
    Agent buyer = new Agent();
    main.acceptNewAgent("buyer", buyer).start();
    Agent seller =
        new Agent() {
          @Override
          protected void takeDown() {
            if (ending.equals("wait")) {
              bid(this, buyer, "price=1");
            }
          }
        };
    Runtime.instance()
        .createAgentContainer(profile(Integer.parseInt(((ContainerID) buyer.here()).getPort())))
        .acceptNewAgent("seller", seller)
        .start();

    for (int bid = 0; bid < 300; bid++) {
      bid(
          seller,
          buyer,
          "price=" + (bid % 3 == 0 ? 1 : 9) + (bid == 1 ? ";note=" + "x".repeat(1 << 20) : ""));
    }
    while (buyer.getCurQueueSize() < 300) {
      Thread.sleep(10);
    }

    System.out.println("all bids have arrived");
    System.out.println(
        "own service: " + (buyer.getHelper("jade.core.messaging.TopicManagement") != null));
    System.out.println("XML: " + XMLInputFactory.newFactory().getClass().getName());
    System.out.println(
        "libraries: "
            + Stream.of(
                    "org/slf4j/Logger",
                    "org/sqlite/JDBC",
                    "net/bytebuddy/ByteBuddy",
                    "org/scripwatch/agents/NormService")
                .filter(name -> Errand.class.getResource("/" + name + ".class") != null)
                .toList());
    System.out.println(
        "properties: "
            + System.getProperties().stringPropertyNames().stream()
                // JADE itself sets these.
                .filter(
                    name -> !before.containsKey(name) && !name.matches("user.timezone|sun.font.*"))
                .toList());
    switch (ending) {
      case "kill" -> main.getPlatformController().kill();
      case "halt" -> java.lang.Runtime.getRuntime().halt(0);
      case "wait" -> Thread.currentThread().join();
      default -> System.exit(Integer.parseInt(ending));
    }
  }

  private static void bid(Agent seller, Agent buyer, String content) {
    ACLMessage message = new ACLMessage(ACLMessage.PROPOSE);
    message.addReceiver(buyer.getAID());
    message.setContent(content);
    seller.send(message);
  }

  private static Profile profile(int mainPort) {
    Profile profile = new ProfileImpl(mainPort == 0);
    Map.of(
            Profile.DETECT_MAIN,
            "false",
            Profile.MAIN_HOST,
            "127.0.0.1",
            Profile.LOCAL_HOST,
            "127.0.0.1",
            Profile.MAIN_PORT,
            "" + mainPort,
            Profile.LOCAL_PORT,
            "0",
            Profile.MTPS,
            "",
            Profile.SERVICES,
            "jade.core.messaging.TopicManagementService",
            "jade_imtp_leap_JICP_JICPServer_acceptlocalhostonly",
            "true",
            "jade_core_FullResourceManager_threadgroupinterrupttimeout",
            "100")
        .forEach(profile::setParameter);
    return profile;
  }
}
