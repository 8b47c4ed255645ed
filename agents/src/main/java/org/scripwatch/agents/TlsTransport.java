package org.scripwatch.agents;

import static java.util.Objects.requireNonNull;

import jade.core.Profile;
import jade.imtp.leap.ICP;
import jade.imtp.leap.ICPException;
import jade.imtp.leap.JICP.JICPProtocol;
import jade.imtp.leap.TransportProtocol;
import jade.mtp.TransportAddress;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.TlsPort;
import org.scripwatch.agents.internal.platform.transport.NodePort;

/**
 * Carries the traffic between JADE containers over mutual TLS, so that only hosts with an
 * invitation can reach them. Name it in {@code -icps}, in every container of a platform that has
 * {@link NormService}.
 */
public final class TlsTransport implements ICP {
  private @Nullable NodePort port;

  @Override
  public TransportAddress activate(Listener listener, @Nullable String id, Profile profile)
      throws ICPException {
    port = TlsPort.open(profile);
    return port.connect(listener);
  }

  @Override
  public void deactivate() {
    requireNonNull(port).close();
  }

  @Override
  public byte[] deliverCommand(TransportAddress to, byte[] command, boolean onFreshConnection)
      throws ICPException {
    return requireNonNull(port).deliver(to, command);
  }

  @Override
  public TransportProtocol getProtocol() {
    return JICPProtocol.getInstance();
  }
}
