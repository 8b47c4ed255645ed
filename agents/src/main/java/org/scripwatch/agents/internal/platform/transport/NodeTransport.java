package org.scripwatch.agents.internal.platform.transport;

import static java.util.Objects.requireNonNull;

import jade.core.Profile;
import jade.imtp.leap.ICP;
import jade.imtp.leap.ICPException;
import jade.imtp.leap.JICP.JICPProtocol;
import jade.imtp.leap.TransportProtocol;
import jade.mtp.TransportAddress;
import org.jspecify.annotations.Nullable;

/**
 * Carries a container's traffic through its node's port. JADE's own TLS peer reads JVM-wide key
 * stores, asks no client for a certificate and cannot be made to let go of a socket that hangs.
 * Public because JADE makes it by name.
 */
public final class NodeTransport implements ICP {
  private @Nullable NodeProfile profile;

  @Override
  public TransportAddress activate(Listener listener, @Nullable String id, Profile given) {
    NodeProfile own = (NodeProfile) given;
    profile = own;
    return own.attach(listener);
  }

  @Override
  public void deactivate() {
    requireNonNull(profile).detach();
  }

  @Override
  public byte[] deliverCommand(TransportAddress to, byte[] command, boolean onFreshConnection)
      throws ICPException {
    return requireNonNull(profile).nodePort().deliver(to, command);
  }

  @Override
  public TransportProtocol getProtocol() {
    return JICPProtocol.getInstance();
  }
}
