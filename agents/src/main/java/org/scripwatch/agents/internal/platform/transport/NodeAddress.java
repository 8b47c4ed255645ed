package org.scripwatch.agents.internal.platform.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.platform.CommunityException;

/**
 * A node's own address, and those of the nodes through which it reaches its platform.
 *
 * @param address the only address that the node listens on, and the one that it tells others
 * @param port the only port that it listens on
 * @param mains {@code host:port} of the nodes that may be the main container, best first; this node
 *     is one if it is listed
 * @param tls what the node proves itself with; needed unless it is on loopback or a guest
 * @param foreign whether the first of the mains is somebody else's JADE, which this node joins as a
 *     guest and never replaces or stops
 */
public record NodeAddress(
    String address, int port, List<String> mains, Optional<Tls> tls, boolean foreign) {
  /** Refuses what could never work. */
  public NodeAddress {
    mains = List.copyOf(mains);
    Endpoint.parse(address + ":" + port);
    mains.forEach(Endpoint::parse);
    if (mains.isEmpty()) {
      throw new CommunityException("no main container is named; give one as host:port");
    }
    if (foreign && tls.isPresent()) {
      throw new CommunityException(
          "the JADE platform at " + mains.get(0) + " cannot be joined with a community's TLS");
    }
  }

  public Endpoint endpoint() {
    return new Endpoint(address, port);
  }

  public List<Endpoint> candidates() {
    return mains.stream().limit(foreign ? 1 : mains.size()).map(Endpoint::parse).toList();
  }

  /** The address to listen on, if it is this host's and safe to use. */
  InetAddress ownAddress() {
    try {
      InetAddress own = InetAddress.getByName(address);
      if (own.isLoopbackAddress()) {
        return own;
      }
      if (own.isAnyLocalAddress() || NetworkInterface.getByInetAddress(own) == null) {
        throw notOwn();
      }
      if (tls.isEmpty() && !foreign) {
        throw new CommunityException(
            "will not listen on %s without TLS; stay on 127.0.0.1, or join with an invitation"
                .formatted(address));
      }
      return own;
    } catch (IOException e) {
      throw notOwn();
    }
  }

  private CommunityException notOwn() {
    return new CommunityException(
        address
            + " is not an address of this host; give as --address one of its own that the other"
            + " hosts can reach");
  }
}
