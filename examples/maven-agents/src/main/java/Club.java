import jade.core.Agent;
import jade.core.ProfileImpl;
import jade.core.Runtime;
import jade.wrapper.AgentContainer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.scripwatch.agents.BankerAgent;
import org.scripwatch.agents.MemberAgent;
import org.scripwatch.agents.Membership;

/** A banker and ten members, of whom the first is an agent of our own. */
public class Club {
  private static final String SCENARIO = "club.yaml";

  public static void main(String[] arguments) throws Exception {
    AgentContainer container = Runtime.instance().createMainContainer(loopbackOnly());
    try {
      Object[] scenario = {SCENARIO};
      container.createNewAgent("banker", BankerAgent.class.getName(), scenario).start();
      for (int n = 2; n <= 10; n++) {
        container.createNewAgent("member-" + n, MemberAgent.class.getName(), scenario).start();
      }
      Agent poster = new Agent();
      Membership membership = new Membership(poster, Path.of(SCENARIO));
      poster.addBehaviour(membership);
      container.acceptNewAgent("member-1", poster).start();

      for (String text : List.of("What a song!", "Mine is at https://example.org")) {
        System.out.println(text + ": " + membership.post(text).get(1, TimeUnit.MINUTES).outcome());
      }
    } finally {
      container.getPlatformController().kill();
    }
  }

  /** By default JADE joins a multicast group and listens on every interface. */
  private static ProfileImpl loopbackOnly() {
    ProfileImpl profile = new ProfileImpl(true);
    profile.setParameter("detect-main", "false");
    profile.setParameter("host", "127.0.0.1");
    profile.setParameter("local-host", "127.0.0.1");
    profile.setParameter("local-port", "0");
    profile.setParameter("mtps", "");
    profile.setParameter("jade_imtp_leap_JICP_JICPServer_acceptlocalhostonly", "true");
    profile.setParameter("file-dir", "target/");
    // Otherwise stopping takes four seconds longer.
    profile.setParameter("jade_core_FullResourceManager_threadgroupinterrupttimeout", "100");
    return profile;
  }
}
