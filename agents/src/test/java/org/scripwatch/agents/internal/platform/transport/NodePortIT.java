package org.scripwatch.agents.internal.platform.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import jade.imtp.leap.JICP.JICPProtocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.PlatformLink;

class NodePortIT {
  private static final Tls FOUNDER = Tls.parse(Tls.found().text());

  @Test
  void onlyAnInvitedHostsCommandsReachTheContainer() throws IOException {
    List<byte[]> commands = new CopyOnWriteArrayList<>();
    try (NodePort nodePort =
        NodePort.open(site("127.0.0.1", 0, "127.0.0.1:0", Optional.of(FOUNDER)))) {
      nodePort.connect(
          command -> {
            commands.add(command);
            return command;
          });
      for (Optional<Tls> stranger :
          List.of(Optional.<Tls>empty(), Optional.of(Tls.found()), Optional.of(impostor()))) {
        try (Connection connection =
            Connection.dial(nodePort.endpoint(), stranger.map(Tls::context))) {
          assertThatThrownBy(() -> connection.ask(JICPProtocol.COMMAND_TYPE, "let me in"))
              .isInstanceOf(IOException.class);
        }
        refuses(
            site("127.0.0.1", 0, nodePort.endpoint().toString(), stranger),
            nodePort.endpoint() + " turned this host away");
      }
      assertThat(commands).isEmpty();

      Tls invited = Tls.parse(FOUNDER.issue().text());
      try (Connection connection =
          Connection.dial(nodePort.endpoint(), Optional.of(invited.context()))) {
        assertThat(connection.ask(JICPProtocol.COMMAND_TYPE, "invited")).isEqualTo("invited");
      }
    }
  }

  @Test
  void anInvitedHostCannotInviteAndADamagedCertificateIsRefused() {
    String text = FOUNDER.issue().text();
    assertThatThrownBy(Tls.parse(text)::issue).hasMessageContaining("only the host that founded");
    assertThatThrownBy(() -> Tls.parse(text.substring(0, text.length() - 9)))
        .isInstanceOf(CommunityException.class);
  }

  @Test
  void aTakenPortAWrongAddressAndAnAbsentMainAreNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String endpoint = "127.0.0.1:" + taken.getLocalPort();
      refuses(
          site("127.0.0.1", taken.getLocalPort(), endpoint, Optional.empty()),
          "cannot listen on " + endpoint);
    }
    for (String address : List.of("192.0.2.7", "0.0.0.0")) {
      refuses(
          site(address, 0, address + ":0", Optional.of(FOUNDER)),
          address + " is not an address of this host");
    }
    // It holds a port without listening there.
    try (Socket holder = new Socket()) {
      holder.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String absent = "127.0.0.1:" + holder.getLocalPort();
      refuses(
          site("127.0.0.1", 0, absent, Optional.empty()),
          "cannot reach the main container at " + absent);
    }
  }

  @Test
  void aSilentHostHoldsOnlyItsShareOfTheDeliverersAndThenNone() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 9, InetAddress.getLoopbackAddress())) {
      RemoteNode remote =
          RemoteNode.watch(new Endpoint("127.0.0.1", silent.getLocalPort()), Optional.empty());
      List<Throwable> failures = new CopyOnWriteArrayList<>();
      List<Thread> deliverers = new ArrayList<>();
      for (int i = 0; i < RemoteNode.LANES + 2; i++) {
        Runnable delivery = () -> failures.add(catchThrowable(() -> remote.call(new byte[1])));
        deliverers.add(Daemons.start("Deliverer-" + i, delivery));
      }
      for (Thread deliverer : deliverers) {
        deliverer.join();
      }
      // Two are sent away, before the pulse closes the sockets of the others.
      assertThat(failures.subList(0, 2)).noneMatch(SocketException.class::isInstance);
      assertThat(failures.subList(2, failures.size())).allMatch(SocketException.class::isInstance);
      assertThatThrownBy(() -> remote.call(new byte[1])).hasMessageEndingWith("does not answer");
      remote.close();
    }
  }

  /** Trusts the community, so only the port's demand for a certificate can keep it out. */
  private static Tls impostor() {
    String[] own = Tls.found().issue().text().split("\\.", -1);
    String[] invited = FOUNDER.issue().text().split("\\.", -1);
    return Tls.parse(String.join(".", invited[0], invited[1], invited[2], own[3]));
  }

  private static NodeAddress site(String address, int port, String main, Optional<Tls> tls) {
    return new NodeAddress(address, port, List.of(main), tls, false);
  }

  private static void refuses(NodeAddress site, String message) {
    PlatformLink.Agents nobody =
        new PlatformLink.Agents() {
          @Override
          public void startIn(Platform container) {
            throw new CommunityException("it was let in");
          }

          @Override
          public void stop() {}
        };
    assertThatThrownBy(() -> PlatformLink.start(site, nobody, warning -> {}))
        .isInstanceOf(CommunityException.class)
        .hasMessageContaining(message);
  }
}
