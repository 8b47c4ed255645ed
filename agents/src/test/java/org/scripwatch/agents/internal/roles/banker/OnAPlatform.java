package org.scripwatch.agents.internal.roles.banker;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;

/** One platform for a class of tests, and one {@link Town} for each of them. */
abstract class OnAPlatform {
  static final Duration USUAL = Duration.ofSeconds(10);
  static final Duration BRIEF = Duration.ofSeconds(2);

  static Platform platform;

  @TempDir Path folder;
  Town town;

  @BeforeAll
  static void startPlatform() {
    OwnJvm.claim();
    platform = Platform.start();
  }

  @AfterAll
  static void stopPlatform() {
    platform.close();
  }

  @AfterEach
  void closeTown() {
    town.close();
  }

  void found(int bankers, Duration patience) {
    town = new Town(platform, folder, bankers, patience, Town.POSTS);
  }
}
