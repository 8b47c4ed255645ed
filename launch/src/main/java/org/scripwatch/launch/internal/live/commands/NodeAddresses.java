package org.scripwatch.launch.internal.live.commands;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.node.NodeContact;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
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
    for (Key key : List.of(Key.PLATFORM, Key.MAIN, Key.BACKUP)) {
      if (!scenario.text(key).orElse("host:1").matches("[\\w.-]+:\\d{1,5}")) {
        throw scenario.refusal(key, "a host and a port, such as 127.0.0.1:1099");
      }
    }
  }

  static NodeAddress of(NodeFolder nodeFolder, Scenario scenario) throws IOException {
    String address = scenario.text(Key.ADDRESS).orElse(LOOPBACK);
    int given = scenario.count(Key.PORT, 0, 65_535).orElse(0);
    int port = given > 0 ? given : freePort();
    if (scenario.has(Key.MAIN) && (nodeFolder.isOperator() || scenario.has(Key.PLATFORM))) {
      throw new BadInputException(
          scenario.place(Key.MAIN),
          scenario.has(Key.PLATFORM)
              ? "this node is on somebody else's platform; say where that is with --platform"
              : "this is the first node; move it with --address and --port");
    } else if (scenario.has(Key.PLATFORM)) {
      return new NodeAddress(
          address, port, scenario.text(Key.PLATFORM).stream().toList(), Optional.empty(), true);
    }
    Optional<Tls> tls = nodeFolder.fact(NodeContact.TLS).map(Tls::parse);
    List<String> mains = new ArrayList<>();
    if (nodeFolder.isOperator()) {
      if (scenario.has(Key.ADDRESS) && tls.isEmpty()) {
        tls = Optional.of(Tls.found());
      }
      mains.add(address + ":" + port);
      scenario.text(Key.BACKUP).or(() -> nodeFolder.fact(BACKUP)).ifPresent(mains::add);
    } else {
      List<String> known = storedMains(nodeFolder);
      mains.add(scenario.text(Key.MAIN).orElse(known.get(0)));
      scenario
          .text(Key.BACKUP)
          .or(
              () ->
                  known.stream()
                      .skip(1)
                      .findFirst()
                      .map(standby -> isStandby(nodeFolder) ? address + ":" + port : standby))
          .ifPresent(mains::add);
      requireReachableBack(scenario, mains.get(0), tls.isPresent());
    }
    return new NodeAddress(address, port, mains, tls, false);
  }

  /** Stores the address settings that are new, once they are known to work. */
  static void remember(NodeFolder nodeFolder, Scenario scenario, NodeAddress nodeAddress) {
    if (nodeFolder.isOperator() && !nodeAddress.foreign()) {
      if (nodeFolder.fact(NodeContact.TLS).isEmpty()) {
        nodeAddress.tls().ifPresent(tls -> nodeFolder.note(NodeContact.TLS, tls.text()));
      }
      scenario.text(Key.BACKUP).ifPresent(backup -> nodeFolder.note(BACKUP, backup));
    } else if (!nodeAddress.foreign() && !nodeAddress.mains().equals(storedMains(nodeFolder))) {
      nodeFolder.note(movedMains(nodeFolder), String.join(" ", nodeAddress.mains()));
    }
  }

  /** What the other nodes must be told, if this one has moved; before its address is stored. */
  static Optional<String> newsForOthers(NodeFolder nodeFolder, NodeAddress nodeAddress) {
    String here = nodeAddress.endpoint().toString();
    if (!nodeFolder.settings().hasRun() || nodeAddress.foreign()) {
      return Optional.empty();
    } else if (nodeAddress.tls().isPresent() && nodeFolder.fact(NodeContact.TLS).isEmpty()) {
      return Optional.of(
          "this community now speaks TLS; restart every other node with a file from 'invite --members 0': join FILE --dir DIR");
    } else if (here.equals(storedEndpoint(nodeFolder))) {
      return Optional.empty();
    } else if (nodeFolder.isOperator()) {
      return Optional.of("the first node has moved; restart every other node with --main " + here);
    }
    return isStandby(nodeFolder)
        ? Optional.of("the standby has moved; restart every other node with --backup " + here)
        : Optional.empty();
  }

  private static boolean isStandby(NodeFolder nodeFolder) {
    return storedMains(nodeFolder).indexOf(storedEndpoint(nodeFolder)) == 1;
  }

  private static String storedEndpoint(NodeFolder nodeFolder) {
    Scenario stored = nodeFolder.settings().complete(Scenario.empty());
    return stored.text(Key.ADDRESS).orElse(LOOPBACK) + ":" + stored.text(Key.PORT).orElse("");
  }

  private static List<String> storedMains(NodeFolder nodeFolder) {
    return List.of(
        nodeFolder
            .fact(movedMains(nodeFolder))
            .or(() -> nodeFolder.fact(NodeContact.MAINS))
            .orElse("")
            .split(" "));
  }

  /**
   * A move is kept beside what the invitation said, so that only one that says otherwise undoes it.
   */
  private static String movedMains(NodeFolder nodeFolder) {
    return "in place of " + nodeFolder.fact(NodeContact.MAINS).orElse("");
  }

  /** What an invited node must know. */
  static Map<String, String> forGuest(NodeAddress nodeAddress) {
    Map<String, String> facts =
        new HashMap<>(Map.of(NodeContact.MAINS, String.join(" ", nodeAddress.mains())));
    nodeAddress.tls().ifPresent(tls -> facts.put(NodeContact.TLS, tls.issue().text()));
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
