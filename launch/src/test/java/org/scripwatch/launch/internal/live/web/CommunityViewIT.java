package org.scripwatch.launch.internal.live.web;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.core.Agent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.banker.BankerRoles;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.scrip.internal.settings.Scenario;

/** A node's view of bankers that are agents of somebody else's, under names of their choosing. */
class CommunityViewIT {
  private static final Scenario SCENARIO = Scenario.of(Map.of("agents", "5", "payout", "split"));

  @Test
  void findsABankerUnderAnyNameAndAgainUnderItsNext(@TempDir Path folder) throws Exception {
    OwnJvm.claim();
    NodeFolder club =
        NodeFolder.found(
            Files.createDirectory(folder.resolve("club")),
            LiveScenario.spec(SCENARIO, GeneratedPosts.norms(), warning -> {}),
            false);
    Path invitation =
        Files.writeString(folder.resolve("invitation"), Invitation.issue(club, 0, false, Map.of()));
    BankerConfig config = LiveScenario.config(SCENARIO, false);
    Node onlooker =
        new Node(
            Invitation.accept(
                Files.createDirectory(folder.resolve("guest")), invitation, List.of()),
            Population.read(SCENARIO, club.founding().settings()),
            config,
            warning -> {});
    CommunityView view = new CommunityView(onlooker);
    try (Platform platform = Platform.start()) {
      onlooker.agents().startIn(platform);
      for (String name : List.of("vault", "treasury")) {
        BankerRoles roles = new BankerRoles(club.holderOf(0), club.folder(), config, failure -> {});
        Agent banker = carrierOf(roles);
        platform.launch(name, banker);

        await().atMost(30, SECONDS).until(() -> view.ask().isPresent());
        assertThat(new Status(view).lines().get(0)).contains("5 members", "according to banker-1");
        await().untilAsserted(() -> assertThat(Metrics.of(view)).contains("scripwatch_members 5"));
        banker.doDelete();
        roles.closed().get(30, SECONDS);
      }
      onlooker.agents().stop();
    }
  }

  private static Agent carrierOf(BankerRoles roles) {
    return new HostedAgent() {
      @Override
      protected void setup() {
        roles.open(this);
      }

      @Override
      protected void takeDown() {
        roles.close(this);
      }
    };
  }
}
