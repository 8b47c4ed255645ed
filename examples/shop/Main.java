import jade.core.Profile;
import jade.core.ProfileImpl;
import jade.core.Runtime;
import jade.wrapper.AgentContainer;
import jade.wrapper.ControllerException;

/** Starts a buyer and three sellers, and exits when the buyer is done. */
public class Main {
  public static void main(String[] arguments) throws ControllerException, InterruptedException {
    // Without these options, JADE joins a multicast group and listens on every interface.
    Profile profile = new ProfileImpl();
    profile.setParameter(Profile.DETECT_MAIN, "false");
    profile.setParameter(Profile.MAIN_HOST, "127.0.0.1");
    profile.setParameter(Profile.LOCAL_HOST, "127.0.0.1");
    profile.setParameter(Profile.LOCAL_PORT, "0");
    profile.setParameter(Profile.MTPS, "");
    profile.setParameter(Profile.FILE_DIR, System.getProperty("java.io.tmpdir") + "/");
    profile.setParameter("jade_imtp_leap_JICP_JICPServer_acceptlocalhostonly", "true");
    AgentContainer container = Runtime.instance().createMainContainer(profile);

    container.acceptNewAgent("grocer", new Seller("tea", 8, true)).start();
    container.acceptNewAgent("dumper", new Seller("tea", 2, true)).start();
    container.acceptNewAgent("sleeper", new Seller("coffee", 6, false)).start();
    Buyer buyer = new Buyer("grocer", "dumper", "sleeper");
    container.acceptNewAgent("buyer", buyer).start();
    buyer.done.await();
    System.exit(0);
  }
}
