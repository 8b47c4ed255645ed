package org.scripwatch.agents.internal.platform.containers;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.platform.Jvm;
import org.scripwatch.agents.internal.platform.transport.Endpoint;
import org.scripwatch.agents.internal.platform.transport.Tls;

public class PlatformLinkIT {
  private static final AtomicInteger NEXT_PORT = new AtomicInteger(19_000);

  @Test
  void aBackupTakesOverFromAKilledMainAndHandsBack(@TempDir Path folder) throws Exception {
    Tls founder = Tls.found();
    String first = freeEndpoint();
    String second = freeEndpoint();
    String mains = first + "," + second;
    String[] a = {"a", first, mains, founder.text()};
    try (Jvm main = Jvm.start(folder, EchoNode.class, a)) {
      main.prints("stay 1 hears a");
      try (Jvm b = Jvm.start(folder, EchoNode.class, "b", second, mains, founder.issue().text());
          Jvm c =
              Jvm.start(
                  folder, EchoNode.class, "c", "127.0.0.1:0", mains, founder.issue().text())) {
        b.prints("stay 1 hears a", "stay 1 hears c");
        c.prints("stay 1 hears a", "stay 1 hears b");

        main.process().destroyForcibly();
        b.prints("lost the main container at " + first, "takes over", "stay 2 hears c");
        c.prints("rejoined the main container at " + second, "stay 2 hears b");

        try (Jvm restarted = Jvm.start(folder, EchoNode.class, a)) {
          restarted.prints("stay 1 hears b", "stay 1 hears c");
          b.prints(first + " is back", "stay 3 hears a");
          c.prints("stay 3 hears a", "stay 3 hears b");

          restarted.process().getOutputStream().close();
          assertThat(restarted.process().waitFor(60, SECONDS)).isTrue();
          assertThat(restarted.printed() + b.printed() + c.printed())
              .contains("closed")
              .doesNotContain("Exception");
        }
      }
    }
  }

  @Test
  void aGuestOfAStockPlatformFindsItsNameFreeAfterACrashAndLeavesThePlatformRunning(
      @TempDir Path folder) throws Exception {
    String main = freeEndpoint();

    String[] guest = {"a", freeEndpoint(), main, "foreign"};
    try (Jvm stock = boot(folder, "-name theirs -local-port " + Endpoint.parse(main).port())) {
      stock.prints("is ready");
      try (Jvm crashed = Jvm.start(folder, EchoNode.class, guest)) {
        crashed.prints("stay 1 hears a");
      }
      try (Jvm again = Jvm.start(folder, EchoNode.class, guest)) {
        again.prints("stay 1 hears a");
        again.process().getOutputStream().close();
        assertThat(again.process().waitFor(60, SECONDS)).isTrue();
        assertThat(again.printed()).contains("closed").doesNotContain("lost", "Exception");
      }
      assertThat(stock.process().isAlive()).isTrue();
    }
  }

  @Test
  void onAPlatformWhoseBurstsAreLostANodeRefusesToJoinAndABankerWarns(@TempDir Path folder)
      throws Exception {
    String main = freeEndpoint();
    int port = Endpoint.parse(main).port();
    Files.writeString(
        folder.resolve("norms.yaml"), "norms: [{id: no-links, forbid: {terms: [http]}}]");
    Files.writeString(folder.resolve("town.yaml"), "norms: norms.yaml\nagents: 3\n");
    String guest =
        "-container -local-port 0 -port "
            + port
            + " -agents bank:org.scripwatch.agents.BankerAgent(town.yaml)";
    String[] advice = {"50 messages, and 49 were lost", "SCRIPWATCH_JADE"};
    try (Jvm stock =
        boot(folder, "-local-port " + port + " -services " + LosesBursts.class.getName())) {
      stock.prints("is ready");
      try (Jvm node = Jvm.start(folder, EchoNode.class, "a", freeEndpoint(), main, "foreign");
          Jvm banker = boot(folder, guest)) {
        node.prints(advice);
        banker.prints(advice);

        assertThat(node.printed()).contains("cannot join " + main).doesNotContain("stay 1");
      }
    }
  }

  private static Jvm boot(Path folder, String options) throws IOException {
    String loopback =
        "-detect-main false -host 127.0.0.1 -local-host 127.0.0.1 -nomtp"
            + " -jade_imtp_leap_JICP_JICPServer_acceptlocalhostonly true ";
    return Jvm.start(folder, jade.Boot.class, (loopback + options).split(" ", -1));
  }

  /**
   * The system never hands out a port as low as these, and no other test uses them, so nothing
   * takes one before its node does.
   */
  private static String freeEndpoint() throws IOException {
    while (true) {
      try (ServerSocket probe =
          new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
        return "127.0.0.1:" + probe.getLocalPort();
      } catch (BindException taken) {
        // The next may be free.
      }
    }
  }
}
