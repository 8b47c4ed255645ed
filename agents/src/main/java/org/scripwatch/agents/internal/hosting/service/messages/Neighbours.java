package org.scripwatch.agents.internal.hosting.service.messages;

import static java.util.Objects.requireNonNullElse;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import jade.core.AID;
import jade.core.AgentContainer;
import jade.core.GenericCommand;
import jade.core.HorizontalCommand;
import jade.core.IMTPException;
import jade.core.Node;
import jade.core.NotFoundException;
import jade.core.Service;
import jade.core.ServiceException;
import jade.core.ServiceFinder;
import jade.core.VerticalCommand;
import jade.core.messaging.MessagingSlice;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;

/**
 * The platform's other containers, as the service needs them: who is behind a name there, and
 * whether they have the service at all. The services ask each other through JADE's own transport.
 */
public final class Neighbours {
  /** The name under which JADE knows the service. */
  public static final String SERVICE = "org.scripwatch.agents.Norm";

  private static final String QUESTION = "who-is";
  private static final String INFRASTRUCTURE = "-";
  private static final String APPLICATION = "+";
  private static final int REMEMBERED = 100_000;

  /**
   * JADE's {@code send} waits for no other container, so one that has stalled must not hold a
   * sender for long.
   */
  private static final long PATIENCE_SECONDS = 5;

  private final Container container;
  private final AgentContainer core;
  private final Consumer<String> unserved;
  private final Set<String> surveyed = ConcurrentHashMap.newKeySet();
  private final Executor askers =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("scripwatch-names").build());

  /** Only agents' own names stay, since an alias may stand for another agent at any moment. */
  private final Cache<AID, Resident> known =
      CacheBuilder.newBuilder()
          .maximumSize(REMEMBERED)
          .expireAfterWrite(Duration.ofMinutes(1))
          .build();

  /** Tells {@code unserved} once of each container that lacks the service. */
  public Neighbours(Container container, AgentContainer core, Consumer<String> unserved) {
    this.container = container;
    this.core = core;
    this.unserved = unserved;
  }

  /**
   * Who gets a message for this name. Where nobody can tell, that is an application's agent of just
   * this name.
   */
  public Resident resolve(AID name) {
    if (container.isPlatforms(name)) {
      return new Resident(name, true);
    }
    Resident found = container.resident(name).orElseGet(() -> known.getIfPresent(name));
    if (found != null || !container.isOfThisPlatform(name)) {
      return found != null ? found : new Resident(name, false);
    }
    Optional<Resident> answer =
        CompletableFuture.supplyAsync(() -> lookUp(name), askers)
            .completeOnTimeout(
                Optional.of(new Resident(name, false)), PATIENCE_SECONDS, TimeUnit.SECONDS)
            .join();
    answer
        .filter(resident -> resident.agent().equals(name))
        .ifPresent(resident -> known.put(name, resident));
    return answer.orElseGet(
        () -> new Resident(name, name.getName().startsWith(HostedAgent.PREFIX)));
  }

  /** Asks each container that is new whether it has the service. */
  public void survey() {
    try {
      Set<String> present = new HashSet<>();
      for (Service.Slice slice :
          requireNonNullElse(
              core.getServiceFinder().findAllSlices(MessagingSlice.NAME), new Service.Slice[0])) {
        present.add(slice.getNode().getName());
        if (!surveyed.contains(slice.getNode().getName())) {
          ask(slice.getNode(), core.getAMS());
        }
      }
      surveyed.retainAll(present);
    } catch (IMTPException | ServiceException mainIsAway) {
      // The next survey will find what this one has missed.
    }
  }

  /** What answers the other containers. */
  public Service.Slice sliceOf(Service service) {
    return new Service.Slice() {
      @Override
      public Service getService() {
        return service;
      }

      @Override
      public Node getNode() {
        return core.getNodeDescriptor().getNode();
      }

      @Override
      public @Nullable VerticalCommand serve(HorizontalCommand question) {
        question.setReturnValue(
            container
                .resident(new AID((String) question.getParam(0), AID.ISGUID))
                .map(
                    found ->
                        (found.isInfrastructure() ? INFRASTRUCTURE : APPLICATION)
                            + found.agent().getName())
                .orElse(""));
        return null;
      }
    };
  }

  /** Empty if there is no such agent, or its container cannot be reached. */
  private Optional<Resident> lookUp(AID name) {
    try {
      ServiceFinder finder = core.getServiceFinder();
      String home =
          ((MessagingSlice) finder.findSlice(MessagingSlice.NAME, ServiceFinder.MAIN_SLICE))
              .getAgentLocation(name)
              .getName();
      Service.Slice slice = finder.findSlice(MessagingSlice.NAME, home);
      return slice == null ? Optional.empty() : ask(slice.getNode(), name);
    } catch (IMTPException | ServiceException | NotFoundException unknown) {
      return Optional.empty();
    }
  }

  private Optional<Resident> ask(Node node, AID name) {
    GenericCommand question = new GenericCommand(QUESTION, SERVICE, null);
    question.addParam(name.getName());
    try {
      Object answer = node.accept(question);
      surveyed.add(node.getName());
      return answer instanceof String text && !text.isEmpty()
          ? Optional.of(
              new Resident(
                  text.substring(1).equals(name.getName())
                      ? name
                      : new AID(text.substring(1), AID.ISGUID),
                  text.startsWith(INFRASTRUCTURE)))
          : Optional.empty();
    } catch (IMTPException e) {
      // Only its text tells JADE's "no such service" from a container that is out of reach.
      if (!String.valueOf(e.getMessage()).contains("Service Error")) {
        return Optional.empty();
      }
      if (surveyed.add(node.getName())) {
        unserved.accept(node.getName());
      }
      return Optional.of(new Resident(name, false));
    }
  }
}
