package org.scripwatch.agents.internal.hosting.service;

import jade.core.Profile;
import jade.imtp.leap.ICPException;
import java.util.List;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.node.NodeContact;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.transport.Endpoint;
import org.scripwatch.agents.internal.platform.transport.NodeAddress;
import org.scripwatch.agents.internal.platform.transport.NodePort;
import org.scripwatch.agents.internal.platform.transport.Tls;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Opens a user's container to other hosts, with the TLS keys in its community's folder. */
public final class TlsPort {
  private TlsPort() {}

  /** The port that the container's options name. Without it, the container must not start. */
  public static NodePort open(Profile profile) throws ICPException {
    Log log = new Log("TlsTransport");
    try {
      return open(profile, new ServiceScenario(profile, log).nodeFolder);
    } catch (RuntimeException e) {
      log.fail(e);
      if (Refusal.isUnderBoot()) {
        System.exit(2);
      }
    }
    throw new ICPException("TlsTransport could not start");
  }

  private static NodePort open(Profile profile, NodeFolder nodeFolder) {
    String main = ServiceScenario.mainOf(profile);
    boolean isMain = profile.getBooleanProperty(Profile.MAIN, true);
    if (nodeFolder.settings().complete(Scenario.empty()).has(Key.PLATFORM)
        || (!nodeFolder.isOperator() && nodeFolder.fact(NodeContact.TLS).isEmpty())) {
      throw new BadInputException(
          nodeFolder.folder().toString(),
          "this community was founded without TLS; found it with TlsTransport in a new folder, and invite from there");
    }
    if (nodeFolder.isOperator()) {
      if (nodeFolder.fact(NodeContact.TLS).isEmpty()) {
        nodeFolder.note(NodeContact.TLS, Tls.found().text());
      }
      nodeFolder.note(NodeContact.MAINS, main);
    }
    Endpoint own =
        Endpoint.parse(
            profile.getParameter(Profile.LOCAL_HOST, "127.0.0.1")
                + ":"
                + profile.getParameter(Profile.LOCAL_PORT, "1099"));
    NodePort port =
        NodePort.open(
            new NodeAddress(
                own.host(),
                own.port(),
                List.of(main),
                nodeFolder.fact(NodeContact.TLS).map(Tls::parse),
                false));
    if (isMain) {
      port.lead();
    }
    return port;
  }
}
