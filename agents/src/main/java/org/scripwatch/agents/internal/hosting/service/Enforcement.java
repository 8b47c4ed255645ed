package org.scripwatch.agents.internal.hosting.service;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import jade.core.Agent;
import jade.core.AgentContainer;
import jade.core.Filter;
import jade.core.Profile;
import jade.core.VerticalCommand;
import jade.core.management.AgentManagementSlice;
import jade.security.JADESecurityException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.guest.GuestNode;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.roles.member.MemberContext;

/** The service in one container, from the reading of its scenario to the start of its node. */
public final class Enforcement {
  private final Container container;
  private final Log log = new Log("NormService");
  private final CompletableFuture<MessageFilters.Running> running = new CompletableFuture<>();
  private final Filter outgoing;
  private final Filter incoming;
  private final ExecutorService background =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("scripwatch-service").build());
  private final Runnable start;

  /**
   * After a bad scenario it lets no agent start, and stops the container: JADE itself would run on
   * ungoverned.
   */
  public Enforcement(AgentContainer core, Profile profile) {
    container = new Container(core);
    ServiceScenario scenario = ServiceScenario.read(profile);
    Optional<MessageFilters> filters =
        Optional.ofNullable(scenario)
            .map(read -> new MessageFilters(container, read.scope, running));
    outgoing = filters.map(both -> both.filter(true)).orElseGet(this::refusing);
    incoming = filters.map(both -> both.filter(false)).orElseGet(this::refusing);
    start = () -> startOrStop(scenario, core.getMain() != null);
  }

  /** JADE's filter for one direction. It asks again to remove that very one. */
  public Filter filter(boolean isOutgoing) {
    return isOutgoing ? outgoing : incoming;
  }

  /** Starts the node, as soon as the container takes agents. Governed messages wait for that. */
  public void boot() {
    background.execute(start);
  }

  /** The container has ended. */
  public void shutDown() {
    background.shutdown();
    running.completeExceptionally(new CommunityException("the container has stopped"));
  }

  private void startOrStop(@Nullable ServiceScenario scenario, boolean isMain) {
    jade.wrapper.AgentContainer handle = container.awaitStart();
    try {
      if (scenario != null) {
        running.complete(start(scenario, handle));
        return;
      }
    } catch (RuntimeException e) {
      log.fail(e);
      running.completeExceptionally(e);
    }
    Platform.of(handle, isMain).close();
  }

  private MessageFilters.Running start(
      ServiceScenario scenario, jade.wrapper.AgentContainer handle) {
    GuestNode host = GuestNode.in(handle, scenario.given);
    host.runBankersAndFounders(scenario.population);
    Submitter submitter = new Submitter(host, container, scenario.scope, scenario.population);
    MemberContext community = host.node().context();
    boolean flags = community.founding().charter().messages().orElseThrow().flags();
    log.tell(
        (flags ? "flags" : "discards") + " what breaks the norms in " + scenario.given.folder());
    return new MessageFilters.Running(
        flags
            ? new Flagging(submitter, container, background, log)
            : new Discarding(submitter, container, community, background, log),
        community.directory());
  }

  private Filter refusing() {
    return new Filter() {
      @Override
      protected boolean accept(VerticalCommand command) {
        if (AgentManagementSlice.INFORM_CREATED.equals(command.getName())
            && command.getParam(1) instanceof Agent agent
            && !Container.isInfrastructure(agent)) {
          command.setReturnValue(new JADESecurityException("NormService could not start"));
          return false;
        }
        return true;
      }
    };
  }
}
