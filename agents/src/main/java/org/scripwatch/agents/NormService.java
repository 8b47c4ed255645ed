package org.scripwatch.agents;

import static java.util.Objects.requireNonNull;

import jade.core.AgentContainer;
import jade.core.BaseService;
import jade.core.Filter;
import jade.core.Profile;
import jade.core.ProfileException;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.Installation;
import org.scripwatch.agents.internal.hosting.service.messages.Neighbours;

/**
 * A JADE kernel service that puts the messages between a container's agents under a community's
 * norms. Name it in {@code -services}, and its scenario file in {@code -scripwatch_scenario}. The
 * agents need no change. If the service cannot start, it stops the container.
 */
public final class NormService extends BaseService {
  private @Nullable Installation installation;

  @Override
  public String getName() {
    return Neighbours.SERVICE;
  }

  /** So the main container need not have this class. */
  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public @Nullable Slice getLocalSlice() {
    return installation == null ? null : installation.sliceOf(this);
  }

  @Override
  public void init(AgentContainer container, Profile profile) throws ProfileException {
    super.init(container, profile);
    installation = Installation.in(container, profile);
  }

  @Override
  public Filter getCommandFilter(boolean direction) {
    return requireNonNull(installation).filter(direction == Filter.OUTGOING);
  }

  @Override
  public void boot(Profile profile) {
    requireNonNull(installation).boot();
  }

  @Override
  public void shutdown() {
    requireNonNull(installation).shutDown();
  }
}
