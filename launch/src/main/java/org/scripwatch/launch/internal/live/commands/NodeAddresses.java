package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.hosting.node.WayIn;
import org.scripwatch.agents.internal.platform.transport.NodeAddress;
import org.scripwatch.agents.internal.platform.transport.Tls;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Where a node listens and whom it joins. It is loopback only, unless an address is given. */
final class NodeAddresses {
  private static final String LOOPBACK = "127.0.0.1";

  private static final String BACKUP = "backup";

  private NodeAddresses() {}

  /** Refuses what is wrong in a scenario by itself. */
  static void check(Scenario scenario) {
    scenario.count(Key.PORT, 0, 65_535);
    for (Key key : List.of(Key.PLATFORM, Key.BACKUP)) {
      if (!scenario.text(key).orElse("host:1").matches("[\\w.-]+:\\d{1,5}")) {
        throw scenario.refusal(key, "a host and a port, such as 127.0.0.1:1099");
      }
    }
  }

  static NodeAddress of(NodeFolder nodeFolder, Scenario scenario) throws IOException {
    String address = scenario.text(Key.ADDRESS).orElse(LOOPBACK);
    int given = scenario.count(Key.PORT, 0, 65_535).orElse(0);
    int port = given > 0 ? given : freePort();
    if (scenario.has(Key.PLATFORM)) {
      return new NodeAddress(
          address, port, scenario.text(Key.PLATFORM).stream().toList(), Optional.empty(), true);
    }
    Optional<Tls> tls = nodeFolder.fact(WayIn.TLS).map(Tls::parse);
    List<String> mains = new ArrayList<>();
    if (nodeFolder.isOperator()) {
      if (scenario.has(Key.ADDRESS) && tls.isEmpty()) {
        tls = Optional.of(Tls.found());
      }
      mains.add(address + ":" + port);
      scenario.text(Key.BACKUP).or(() -> nodeFolder.fact(BACKUP)).ifPresent(mains::add);
    } else {
      mains.addAll(List.of(nodeFolder.fact(WayIn.MAINS).orElse("").split(" ")));
      requireReachableBack(scenario, mains.get(0), tls.isPresent());
    }
    return new NodeAddress(address, port, mains, tls, false);
  }

  /** Stores the address settings that are new, once they are known to work. */
  static void remember(NodeFolder nodeFolder, Scenario scenario, NodeAddress nodeAddress) {
    if (nodeFolder.isOperator() && !nodeAddress.foreign()) {
      if (nodeFolder.fact(WayIn.TLS).isEmpty()) {
        nodeAddress.tls().ifPresent(tls -> nodeFolder.note(WayIn.TLS, tls.text()));
      }
      scenario.text(Key.BACKUP).ifPresent(backup -> nodeFolder.note(BACKUP, backup));
    }
  }

  /** What an invited node must know. */
  static Map<String, String> forGuest(NodeAddress nodeAddress) {
    Map<String, String> facts =
        new HashMap<>(Map.of(WayIn.MAINS, String.join(" ", nodeAddress.mains())));
    nodeAddress.tls().ifPresent(tls -> facts.put(WayIn.TLS, tls.issue().text()));
    return facts;
  }

  private static void requireReachableBack(Scenario scenario, String main, boolean secure) {
    if (!main.startsWith("127.") && !scenario.has(Key.ADDRESS)) {
      throw new BadInputException(
          "the node at "
              + main
              + " must be able to call back; give this host's address with --address");
    }
    if (!secure && !scenario.text(Key.ADDRESS).orElse(LOOPBACK).startsWith("127.")) {
      throw new BadInputException(
          scenario.place(Key.ADDRESS),
          "this community is on loopback only; restart its serve with --address, and get a new invitation");
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }
}
