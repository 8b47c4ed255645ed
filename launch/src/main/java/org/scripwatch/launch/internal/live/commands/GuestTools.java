package org.scripwatch.launch.internal.live.commands;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.guest.NodeTools;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.live.web.CommunityView;
import org.scripwatch.launch.internal.live.web.LiveServer;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * Gives a node in somebody else's JADE container what {@code serve} has: the commands and the page.
 */
public final class GuestTools implements NodeTools {
  @Override
  public Closeable open(
      Node node, Scenario scenario, Runnable start, Supplier<Map<String, String>> wayIn, Log log)
      throws IOException {
    CommunityView view = new CommunityView(node);
    start.run();
    ControlPort control =
        new ControlPort(node.nodeFolder().folder(), Requests.of(node, wayIn, view));
    Optional<LiveServer> page = bind(scenario, log);
    page.ifPresent(
        server -> {
          server.show(view);
          log.tell("has its live page at " + server.address());
        });
    return () -> {
      page.ifPresent(LiveServer::stop);
      control.close();
    };
  }

  private static Optional<LiveServer> bind(Scenario scenario, Log log) {
    try {
      return scenario.count(Key.HTTP_PORT, 0, 65_535).map(LiveServer::bind);
    } catch (Failure portIsTaken) {
      log.warn("" + portIsTaken.getMessage());
      return Optional.empty();
    }
  }
}
