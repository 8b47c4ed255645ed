package org.scripwatch.agents.internal.platform.transport;

import jade.core.IMTPManager;
import jade.core.ProfileException;
import jade.core.ProfileImpl;
import jade.imtp.leap.ICP;
import jade.mtp.TransportAddress;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A container's profile, which also leads JADE's {@link NodeTransport} to the node's port. */
public final class NodeProfile extends ProfileImpl {
  private final NodePort nodePort;
  private final String containerName = "scripwatch-" + UUID.randomUUID();
  private volatile ICP.@Nullable Listener dispatcher;
  private volatile boolean attached;

  public NodeProfile(boolean main, NodePort nodePort) {
    super(main);
    this.nodePort = nodePort;
  }

  public NodePort nodePort() {
    return nodePort;
  }

  public String containerName() {
    return containerName;
  }

  public IMTPManager transport() throws ProfileException {
    return getIMTPManager();
  }

  TransportAddress attach(ICP.Listener listener) {
    dispatcher = listener;
    attached = true;
    return nodePort.connect(listener);
  }

  void detach() {
    attached = false;
  }

  public boolean isAttached() {
    ICP.Listener lock = dispatcher;
    if (attached || lock == null) {
      return attached;
    }
    // JADE's dispatcher detaches under its own lock, and is empty only when it lets that go.
    synchronized (lock) {
      return attached;
    }
  }
}
