package org.scripwatch.launch.internal.batch.run;

import java.util.ArrayList;
import java.util.List;
import org.scripwatch.agents.internal.platform.containers.Platform;

/** Stops the platform of a run, for a JVM that outlives the command. */
public final class PlatformOfRun implements AutoCloseable {
  private final List<Platform> started = new ArrayList<>();

  /** The command, which starts its platform here. */
  public RunCommand command() {
    return new RunCommand(
        () -> {
          Platform platform = Platform.start();
          started.add(platform);
          return platform;
        });
  }

  @Override
  public void close() {
    started.forEach(Platform::close);
  }
}
