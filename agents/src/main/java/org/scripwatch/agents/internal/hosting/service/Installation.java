package org.scripwatch.agents.internal.hosting.service;

import jade.core.AgentContainer;
import jade.core.Filter;
import jade.core.Profile;
import jade.core.Service;
import org.jspecify.annotations.Nullable;

/**
 * What the service is in one container: the norms' enforcement, or else the refusal to run without
 * it.
 */
public interface Installation {
  /**
   * Reads the scenario that the profile names. It throws nothing, since JADE would then run on
   * without the service.
   */
  static Installation in(AgentContainer core, Profile profile) {
    Refusal refusal = new Refusal(core, profile);
    try {
      return new Enforcement(core, profile, refusal);
    } catch (RuntimeException | Error e) {
      refusal.explain(e);
      return refusal;
    }
  }

  /** JADE's filter for one direction. It asks again to remove that very one. */
  Filter filter(boolean isOutgoing);

  /** What answers other containers. */
  Service.@Nullable Slice sliceOf(Service service);

  /** The container has all its services. */
  void boot();

  /** The container has ended. */
  void shutDown();
}
