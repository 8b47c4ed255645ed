package org.scripwatch.agents.internal.platform.containers;

import jade.core.Profile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Containers as a user's program starts them, on loopback. */
public final class UsersContainers {
  private UsersContainers() {}

  /** A main container; with a scenario, it has the service. */
  public static Platform main(@Nullable Path scenario) {
    return new Platform(
        jade.core.Runtime.instance()
            .createMainContainer(governed(Profiles.loopbackMain(), scenario)),
        true);
  }

  public static Platform joining(int port, @Nullable Path scenario) {
    return new Platform(
        jade.core.Runtime.instance()
            .createAgentContainer(governed(Profiles.loopbackPeripheral(port), scenario)),
        false);
  }

  /** The options of a main container with the service. */
  static Profile mainProfile(Path scenario) {
    return governed(Profiles.loopbackMain(), scenario);
  }

  /** The options of a further container with the service. */
  public static Profile joiningProfile(int port, Path scenario) {
    return governed(Profiles.loopbackPeripheral(port), scenario);
  }

  private static Profile governed(Profile profile, @Nullable Path scenario) {
    profile.setParameter(
        Profile.SERVICES,
        (scenario == null ? "" : "org.scripwatch.agents.NormService;")
            + "jade.core.mobility.AgentMobilityService;jade.core.messaging.TopicManagementService");
    if (scenario != null) {
      profile.setParameter("scripwatch_scenario", scenario.toString());
    }
    return profile;
  }
}
