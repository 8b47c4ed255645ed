import jade.core.Profile;
import jade.core.ProfileImpl;
import jade.core.Runtime;
import jade.wrapper.AgentContainer;
import jade.wrapper.ControllerException;
import java.util.concurrent.CountDownLatch;

/** A buyer who places a hundred orders, one of them for coffee. Its main runs the whole market, and then exits. */
public class MarketDay extends Buyer {
  private static final int ORDERS = 100;

  private final transient CountDownLatch done = new CountDownLatch(1);
  private int placed;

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

    container.createNewAgent("dumper", "Seller", new Object[] {"tea", 2}).start();
    container.createNewAgent("grocer", "Seller", new Object[] {"tea", 8}).start();
    container.createNewAgent("sleeper", "Seller", new Object[] {"coffee", 6, "forgetful"}).start();
    MarketDay buyer = new MarketDay();
    buyer.setArguments(new Object[] {"dumper", "grocer", "sleeper"});
    container.acceptNewAgent("buyer", buyer).start();
    buyer.done.await();
    System.exit(0);
  }

  @Override
  protected void shop() {
    if (placed == ORDERS) {
      done.countDown();
    } else {
      buy(++placed == ORDERS / 2 ? "coffee" : "tea", this::shop);
    }
  }

  @Override
  protected void say(String news) {}
}
