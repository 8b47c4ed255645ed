package org.scripwatch.agents.internal.hosting.service;

import jade.core.Profile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.guest.GuestScenario;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.hosting.service.messages.Scope;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * Reads the scenario that a container's options name, and founds, joins or reopens its community.
 */
final class ServiceScenario {

  final GuestScenario given;
  final Scope scope;
  final NodeFolder nodeFolder;
  final Population population;
  final Duration drain;

  ServiceScenario(Profile profile, Log log) {
    String file = profile.getParameter(Watch.OPTION, "");
    if (file.isEmpty()) {
      throw new BadInputException(
          "name a scenario file with -"
              + Watch.OPTION
              + " FILE, or after the Java agent's jar and a =");
    }
    GuestScenario read =
        Watch.at(file)
            .map(watch -> GuestScenario.of(watch.folder(), watch.scenario(), log))
            .orElseGet(() -> GuestScenario.read(Path.of(file), log));
    Scenario scenario = read.scenario();
    scope = Scope.read(scenario);
    drain = scenario.duration(Key.DRAIN).orElse(Duration.ofSeconds(30));
    scenario.count(Key.HTTP_PORT, 0, 65_535);
    boolean isNew = !NodeFolder.exists(read.folder()) && !scenario.has(Key.INVITATION);
    given =
        new GuestScenario(
            read.file(), isNew ? withDefaults(scenario) : scenario, read.folder(), log);
    nodeFolder = given.foundOrOpen(Optional.of(mainOf(profile)).filter(any -> !speaksTls(profile)));
    if (!nodeFolder.founding().takesMessages()) {
      throw new BadInputException(
          read.folder().toString(),
          "this community takes only plain posts; name a new folder under dir");
    }
    LiveScenario.requireAsFounded(scenario, nodeFolder.founding());
    population = Population.read(scenario, nodeFolder.founding().settings());
    String founded = nodeFolder.founding().charter().norms().definition();
    if (!isNew
        && Watch.at(file).isEmpty()
        && scenario
            .path(Key.NORMS)
            .filter(norms -> !Norms.read(norms, said -> {}).definition().equals(founded))
            .isPresent()) {
      log.warn("norms counts only at the founding; change the norms with the command decree");
    }
  }

  /** Where a container's main container is, as {@code host:port}. */
  static String mainOf(Profile profile) {
    return profile.getParameter(Profile.MAIN_HOST, "127.0.0.1")
        + ":"
        + profile.getParameter(Profile.MAIN_PORT, "1099");
  }

  private static boolean speaksTls(Profile profile) {
    return profile.getParameter("icps", "").contains("org.scripwatch.agents.TlsTransport");
  }

  /** Agents come and go without invitations, and talk faster than people post. */
  private static Scenario withDefaults(Scenario scenario) {
    return scenario
        .withDefault(Key.ON_VIOLATION, "discard")
        .withDefault(Key.OPEN, "true")
        .withDefault(Key.TIME_OUT, "2s")
        .withDefault(Key.RATE_LIMIT, "60000");
  }
}
