package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jade.core.Agent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.UsersContainers;

class BadScenarioIT {
  @Test
  void aBadScenarioStopsAContainerThatAProgramHasStartedAndLetsNoAgentIn(@TempDir Path folder)
      throws IOException {
    try (Platform main = UsersContainers.main(null)) {
      Path scenario = Files.writeString(folder.resolve("s.yaml"), "govern: {agent: [a]}\n");
      Talker watcher = Talker.in(main, "watcher");

      Platform container = UsersContainers.joining(main.port(), scenario);

      assertThatThrownBy(() -> Talker.in(container, "unruly"))
          .isInstanceOf(CommunityException.class);
      // Only the end of its container ends that thread.
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () ->
                  Thread.getAllStackTraces().keySet().stream()
                      .noneMatch(thread -> thread.getName().equals("scripwatch-service")));
      assertThat(folder.resolve("s-community")).doesNotExist();
      assertThat(watcher.getState()).isNotEqualTo(Agent.AP_DELETED);
    }
  }
}
