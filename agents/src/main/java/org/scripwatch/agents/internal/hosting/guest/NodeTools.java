package org.scripwatch.agents.internal.hosting.guest;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * The operator's tools on a node: the port that commands talk to, and the live page. The command
 * line's jar provides them, so a program without that jar has none.
 */
public interface NodeTools {
  /**
   * Opens them.
   *
   * @param start starts the node's own agent, once the tools have given it their roles
   * @param wayIn what an invited node must know to reach this one
   */
  Closeable open(
      Node node, Scenario scenario, Runnable start, Supplier<Map<String, String>> wayIn, Log log)
      throws IOException;
}
