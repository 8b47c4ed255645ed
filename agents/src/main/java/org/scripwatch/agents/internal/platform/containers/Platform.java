package org.scripwatch.agents.internal.platform.containers;

import jade.core.AID;
import jade.core.Agent;
import jade.core.ContainerID;
import jade.core.Profile;
import jade.core.Runtime;
import jade.wrapper.AgentContainer;
import jade.wrapper.ControllerException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;

/**
 * A JADE container: on loopback if started here, or wherever an {@link PlatformLink} has put it.
 */
public final class Platform implements AutoCloseable {

  private final AgentContainer container;
  private final boolean main;
  private final Set<Agent> agents =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** The agents launched in any of the platform's containers in this JVM, if the main is one. */
  private volatile @Nullable Set<AID> neighbours;

  Platform(@Nullable AgentContainer container, boolean main) {
    if (container == null) {
      throw new CommunityException("JADE could not start a container on the loopback interface");
    }
    AgentTables.coreOf(container).ifPresent(AgentTables::guard);
    this.container = container;
    this.main = main;
  }

  /** A container that somebody else has started. */
  public static Platform of(AgentContainer container, boolean main) {
    return new Platform(container, main);
  }

  /** Starts a main container on a free loopback port. */
  public static Platform start() {
    return start(Map.of());
  }

  /** The same, with further options of JADE's. */
  public static Platform start(Map<String, String> options) {
    Profile profile = Profiles.loopbackMain();
    options.forEach(profile::setParameter);
    Platform platform = new Platform(Runtime.instance().createMainContainer(profile), true);
    platform.neighbours = ConcurrentHashMap.newKeySet();
    return platform;
  }

  /** Starts a further container of the platform at this loopback port. */
  public static Platform join(int mainPort) {
    return join(mainPort, Map.of());
  }

  /** The same, with further options of JADE's. */
  public static Platform join(int mainPort, Map<String, String> options) {
    Profile profile = Profiles.loopbackPeripheral(mainPort);
    options.forEach(profile::setParameter);
    return new Platform(Runtime.instance().createAgentContainer(profile), false);
  }

  /** Starts a further container beside this one, in this JVM. */
  public Platform addContainer() {
    Platform added = join(port());
    added.neighbours = neighbours;
    return added;
  }

  /** The port on which this container listens. Only an agent can find that out. */
  public int port() {
    Agent scout = new Agent();
    launch("scout-" + UUID.randomUUID(), scout);
    int port = Integer.parseInt(((ContainerID) scout.here()).getPort());
    scout.doDelete();
    return port;
  }

  /** Starts an agent under a local name. */
  public void launch(String name, Agent agent, Object... arguments) {
    agent.setArguments(arguments);
    try {
      container.acceptNewAgent(name, agent).start();
      agents.add(agent);
      Set<AID> near = neighbours;
      if (near != null && agent instanceof HostedAgent hosted) {
        near.add(agent.getAID());
        hosted.setNeighbours(near);
      }
    } catch (ControllerException e) {
      // JADE keeps nothing of the cause but its text.
      if (String.valueOf(e.getMessage()).contains("Name-clash")) {
        throw new NameClashException(name);
      }
      throw new CommunityException("JADE could not start " + name + ": " + e.getMessage());
    }
  }

  /** Stops the container and its agents, and with a main one the platform. Takes a few seconds. */
  @Override
  public void close() {
    // JADE ends them in turn, and waits 5 s for each that is held up by another.
    List.copyOf(agents).forEach(Agent::doDelete);
    try {
      if (main) {
        container.getPlatformController().kill();
      } else {
        container.kill();
      }
    } catch (ControllerException e) {
      throw new CommunityException("JADE could not stop: " + e.getMessage());
    }
  }
}
