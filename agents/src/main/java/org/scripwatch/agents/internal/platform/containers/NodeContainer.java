package org.scripwatch.agents.internal.platform.containers;

import jade.core.IMTPException;
import jade.core.ProfileException;
import jade.core.Runtime;
import jade.core.ServiceException;
import jade.core.messaging.MessagingSlice;
import jade.wrapper.AgentContainer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.transport.Connection;
import org.scripwatch.agents.internal.platform.transport.Endpoint;
import org.scripwatch.agents.internal.platform.transport.NodePort;
import org.scripwatch.agents.internal.platform.transport.NodeProfile;

/** One container behind a node's port, from its start to its end. */
final class NodeContainer {
  private static final Duration WINDING_UP = Duration.ofSeconds(3);

  private final NodeProfile profile;
  private final Platform platform;
  private final Optional<Endpoint> main;

  private NodeContainer(NodeProfile profile, AgentContainer container, Optional<Endpoint> main) {
    this.profile = profile;
    this.main = main;
    platform = new Platform(container, main.isEmpty());
  }

  static NodeContainer lead(NodePort nodePort) {
    NodeProfile profile = Profiles.nodeMain(nodePort);
    NodeContainer container =
        of(profile, Runtime.instance().createMainContainer(profile), Optional.empty());
    nodePort.lead();
    return container;
  }

  static NodeContainer follow(NodePort nodePort, Endpoint main, boolean foreign) {
    NodeProfile profile = Profiles.nodePeripheral(nodePort, main, foreign);
    NodeContainer container =
        of(profile, Runtime.instance().createAgentContainer(profile), Optional.of(main));
    // A stock main cannot be asked to call back, but does so at once to watch the newcomer.
    if (foreign && !await(nodePort::wasCalled, Connection.PATIENCE)) {
      container.close();
      throw new CommunityException(MainElection.oneWay(main, nodePort.endpoint()));
    }
    Optional<String> trouble =
        foreign ? VersionCheck.of(container.platform).join() : Optional.empty();
    if (trouble.isPresent()) {
      container.close();
      throw new CommunityException("cannot join " + main + ": " + trouble.get());
    }
    return container;
  }

  private static NodeContainer of(
      NodeProfile profile, @Nullable AgentContainer container, Optional<Endpoint> main) {
    if (container == null) {
      release(profile);
      throw new CommunityException(
          main.map(at -> "JADE could not join " + at + "; check that it is a main container")
              .orElse("JADE could not start a main container at " + profile.nodePort().endpoint()));
    }
    return new NodeContainer(profile, container, main);
  }

  Platform platform() {
    return platform;
  }

  /** The main container that this one has joined; empty if it is the main itself. */
  Optional<Endpoint> main() {
    return main;
  }

  /** False if the main is out of reach, has restarted or has given this container up. */
  boolean isKnownToMain() {
    try {
      return profile.isAttached()
          && profile
                  .transport()
                  .getPlatformManagerProxy()
                  .findSlice(MessagingSlice.NAME, profile.containerName())
              != null;
    } catch (IMTPException | ServiceException | ProfileException e) {
      return false;
    }
  }

  /** Ends this container, and no other. */
  void close() {
    if (main.isEmpty()) {
      // JADE would stop every container that it can reach, and they are to find another main.
      profile.nodePort().sever();
    }
    try {
      if (profile.isAttached()) {
        platform.close();
      }
    } finally {
      release(profile);
    }
  }

  /** JADE has one dispatcher in a JVM, which the next container must find empty. */
  private static void release(NodeProfile profile) {
    profile.nodePort().sever();
    try {
      // JADE skips this when it cannot take leave of the main.
      if (profile.isAttached()) {
        profile.transport().shutDown();
      }
    } catch (ProfileException e) {
      throw new IllegalStateException(e);
    }
    await(() -> !profile.isAttached(), WINDING_UP);
  }

  private static boolean await(BooleanSupplier condition, Duration limit) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - start < limit.toNanos()) {
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
    return condition.getAsBoolean();
  }
}
