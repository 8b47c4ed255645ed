package org.scripwatch.agents;

import static java.util.Objects.requireNonNull;

import jade.core.AgentContainer;
import jade.core.BaseService;
import jade.core.Filter;
import jade.core.Profile;
import jade.core.ProfileException;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.Enforcement;

/**
 * A JADE kernel service that puts the messages between a container's agents under a community's
 * norms. Name it in {@code -services}, and its scenario file in {@code -scripwatch_scenario}. The
 * agents need no change. A bad scenario stops the container.
 */
public final class NormService extends BaseService {
  private @Nullable Enforcement enforcement;

  @Override
  public String getName() {
    return "org.scripwatch.agents.Norm";
  }

  @Override
  public void init(AgentContainer container, Profile profile) throws ProfileException {
    super.init(container, profile);
    enforcement = new Enforcement(container, profile);
  }

  @Override
  public Filter getCommandFilter(boolean direction) {
    return requireNonNull(enforcement).filter(direction == Filter.OUTGOING);
  }

  @Override
  public void boot(Profile profile) {
    requireNonNull(enforcement).boot();
  }

  @Override
  public void shutdown() {
    requireNonNull(enforcement).shutDown();
  }
}
