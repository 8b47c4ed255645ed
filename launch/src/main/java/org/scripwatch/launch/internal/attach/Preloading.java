package org.scripwatch.launch.internal.attach;

import java.nio.file.Path;
import org.scripwatch.agents.internal.hosting.service.Watch;
import org.scripwatch.agents.internal.roles.mind.Plan;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.storage.SqliteLibrary;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Loads the service's slowest libraries on other cores, while the application starts JADE. */
final class Preloading {
  private Preloading() {}

  /** For the scenario that the Java agent was given. */
  static void start(String scenario) {
    inBackground(
        () ->
            Watch.at(scenario)
                .map(Watch::scenario)
                .orElseGet(() -> Scenario.read(Path.of(scenario), unsaid -> {}))
                .path(Key.NORMS)
                .ifPresent(Norms::read));
    inBackground(
        () -> {
          Secret.random().node().sign("");
          SqliteLibrary.load();
          Plan.monitoring("threshold", Path.of(""));
        });
  }

  private static void inBackground(Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (RuntimeException | LinkageError saidLater) {
                // The service does the same again, and says what is wrong.
              }
            },
            "scripwatch-preloading");
    thread.setDaemon(true);
    thread.setContextClassLoader(Preloading.class.getClassLoader());
    thread.start();
  }
}
