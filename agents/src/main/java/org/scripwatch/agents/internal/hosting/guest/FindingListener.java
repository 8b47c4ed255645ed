package org.scripwatch.agents.internal.hosting.guest;

import jade.core.Agent;
import jade.core.behaviours.OneShotBehaviour;
import jade.core.behaviours.TickerBehaviour;
import jade.core.mobility.AgentMobilityService;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.roles.follower.FindingInitiator;
import org.scripwatch.ontology.Finding;

/**
 * Stands beside an agent that is not ours, hands it the findings that concern it, and ends when it
 * has.
 */
public final class FindingListener extends HostedAgent {
  private static final long LOOK_MILLIS = 1000;

  private final transient Agent served;
  private final transient Log log;
  private final transient FindingInitiator initiator;
  private final transient CompletableFuture<Void> agreed = new CompletableFuture<>();

  private FindingListener(Agent served, Consumer<Finding> handler) {
    this.served = served;
    log = new Log(served.getLocalName());
    initiator =
        new FindingInitiator(
            served.getLocalName(),
            finding -> hand(served, () -> handler.accept(finding)),
            () -> hand(served, () -> agreed.complete(null)),
            log::warn,
            log::fail);
  }

  /** Starts one in the agent's container. The result comes when a banker has first agreed. */
  public static CompletableFuture<Void> beside(Agent served, Consumer<Finding> handler) {
    FindingListener listener = new FindingListener(served, handler);
    listener.ignoreStrangers();
    Platform.of(served.getContainerController(), false)
        .launch(PREFIX + "findings-" + UUID.randomUUID(), listener);
    return listener.agreed;
  }

  @Override
  protected void setup() {
    RoleScheduler.dedicate(this, List.of(initiator), log::fail);
    addBehaviour(
        new TickerBehaviour(this, LOOK_MILLIS) {
          @Override
          protected void onTick() {
            if (served.getState() == AP_DELETED
                || served.getState() == AgentMobilityService.AP_GONE) {
              initiator.cancel();
              doDelete();
            }
          }
        });
  }

  private static void hand(Agent served, Runnable work) {
    served.addBehaviour(new Handing(work));
  }

  /** A copy that migrates has nothing to hand over. */
  private static final class Handing extends OneShotBehaviour {
    private final transient @Nullable Runnable work;

    Handing(Runnable work) {
      this.work = work;
    }

    @Override
    public void action() {
      if (work != null) {
        work.run();
      }
    }
  }
}
