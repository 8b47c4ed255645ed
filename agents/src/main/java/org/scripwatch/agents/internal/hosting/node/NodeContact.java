package org.scripwatch.agents.internal.hosting.node;

import java.util.Map;
import org.scripwatch.agents.internal.platform.transport.Tls;

/** The facts in a folder that tell other nodes how to reach it. */
public final class NodeContact {
  /** The main containers as {@code host:port}, best first, with spaces between them. */
  public static final String MAINS = "mains";

  /** The node's TLS keys. */
  public static final String TLS = "tls";

  private NodeContact() {}

  /**
   * What an invitation to a node in somebody else's container adds: nothing, unless that speaks
   * TLS.
   */
  public static Map<String, String> to(NodeFolder nodeFolder) {
    return nodeFolder
        .fact(TLS)
        .map(Tls::parse)
        .map(tls -> Map.of(MAINS, nodeFolder.fact(MAINS).orElse(""), TLS, tls.issue().text()))
        .orElse(Map.of());
  }
}
