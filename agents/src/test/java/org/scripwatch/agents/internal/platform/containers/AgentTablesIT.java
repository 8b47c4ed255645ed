package org.scripwatch.agents.internal.platform.containers;

import static org.assertj.core.api.Assertions.assertThat;

import jade.core.AID;
import jade.core.Agent;
import jade.core.AgentContainer;
import jade.core.NotFoundException;
import jade.core.Runtime;
import jade.wrapper.ContainerController;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lookup that misses an agent can leave it locked for ever, so none may miss. */
class AgentTablesIT {
  private static final int AGENTS = 1600;

  private final Set<String> misses = ConcurrentHashMap.newKeySet();

  @Test
  void ourContainerFindsItsAgentsWhileOthersStart() throws Exception {
    try (Platform platform = Platform.start()) {
      Agent first = new Agent();
      platform.launch("first", first);
      lookWhileAgentsStart(first.getContainerController());
    }
    assertThat(misses).isEmpty();
  }

  @Test
  void soDoesAUsersContainerWithTheService(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("norms.yaml"), "{version: 2, norms: [{id: n, forbid: {terms: [spam]}}]}");
    Path scenario = Files.writeString(folder.resolve("s.yaml"), "dir: node\nnorms: norms.yaml\n");
    ContainerController users =
        Runtime.instance().createMainContainer(UsersContainers.mainProfile(scenario));
    try {
      lookWhileAgentsStart(users);
    } finally {
      users.getPlatformController().kill();
    }
    assertThat(misses).isEmpty();
  }

  private void lookWhileAgentsStart(ContainerController container) throws Exception {
    AgentContainer core = AgentTables.coreOf(container).orElseThrow();
    AtomicBoolean isOver = new AtomicBoolean();
    Thread looking =
        new Thread(
            () -> {
              for (long turn = 0; !isOver.get(); turn++) {
                look(core, core.getDefaultDF(), turn % 10_000 == 0);
              }
            });
    looking.start();
    try {
      for (int i = 0; i < AGENTS; i++) {
        container.acceptNewAgent("agent-" + i, new Agent()).start();
      }
    } finally {
      isOver.set(true);
      looking.join();
    }
  }

  private void look(AgentContainer core, AID agent, boolean lists) {
    try {
      if (!core.isLocalAgent(agent)) {
        misses.add("the container's table");
      }
      core.getMain().getContainerID(agent);
      if (lists && Arrays.asList(core.agentNames()).contains(null)) {
        misses.add("a gap in the list");
      }
    } catch (NotFoundException | RuntimeException e) {
      misses.add(e.getClass().getName());
    }
  }
}
