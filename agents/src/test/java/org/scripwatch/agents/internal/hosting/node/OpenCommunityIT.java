package org.scripwatch.agents.internal.hosting.node;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.GeneratedPosts;
import org.scripwatch.agents.internal.roles.member.Member.Posted;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Open membership on real agents. */
class OpenCommunityIT {
  private static final Scenario SCENARIO =
      Scenario.of(Map.of("agents", "5", "payout", "split", "time-unit", "50ms", "time-out", "30s"));

  @TempDir Path folder;
  private final List<Node> nodes = new ArrayList<>();
  private Platform platform;

  @Test
  void itKeepsWorkingWhenItTriplesAndShrinksAndAReturnerStartsWithNothing() throws Exception {
    OwnJvm.claim();
    platform = Platform.start();
    Path club = Files.createDirectory(folder.resolve("club"));
    try {
      Node founders =
          start(
              NodeFolder.found(
                  club, LiveScenario.spec(SCENARIO, GeneratedPosts.norms(), w -> {}), false));
      Node guests = invite(founders, 10, List.of("returner"));
      for (int round = 0; round < 3; round++) {
        everybodyPosts(founders);
        everybodyPosts(guests);
      }
      assertThat(audit(club).standing().balances()).hasSize(15);
      assertThat(supply(club)).isBetween(22, 38);

      CompletableFuture.allOf(
              guests.localMembers().stream().map(guests::leave).toArray(CompletableFuture[]::new))
          .get(1, MINUTES);
      for (int round = 0; round < 5; round++) {
        everybodyPosts(founders);
      }
      assertThat(audit(club).standing().balances()).hasSize(5);
      assertThat(supply(club)).isBetween(7, 13);

      invite(founders, 1, List.of("returner"));
      assertThat(audit(club).standing().balances()).containsEntry("returner", 0);
    } finally {
      nodes.forEach(node -> node.agents().stop());
      platform.close();
    }
  }

  private Node invite(Node operator, int members, List<String> names) throws Exception {
    Path dir = Files.createTempDirectory(folder, "guests");
    Path invitation =
        Files.writeString(
            dir.resolve("invitation"),
            Invitation.issue(operator.nodeFolder(), members, false, Map.of()));
    return start(Invitation.accept(dir, invitation, names));
  }

  private Node start(NodeFolder nodeFolder) throws Exception {
    Population population = Population.read(SCENARIO, nodeFolder.founding().settings());
    Node node =
        new Node(nodeFolder, population, LiveScenario.config(SCENARIO, false), warning -> {});
    nodes.add(node);
    node.agents().startIn(platform);
    node.welcomed().get(1, MINUTES);
    return node;
  }

  private static void everybodyPosts(Node node) throws Exception {
    List<CompletableFuture<Posted>> posts = new ArrayList<>();
    node.localMembers()
        .forEach(
            name ->
                posts.add(
                    node.post(
                        name, Draft.post("", posts.size() % 5 == 0 ? "bad" : "good"), wait -> {})));
    for (CompletableFuture<Posted> post : posts) {
      Posted posted = post.get(1, MINUTES);
      assertThat(posted.decided().outcome())
          .isEqualTo(posted.text().equals("bad") ? Outcome.DISCARDED : Outcome.PUBLISHED);
    }
  }

  private static int supply(Path club) {
    return audit(club).standing().balances().values().stream().mapToInt(units -> units).sum();
  }

  private static AuditReport audit(Path club) {
    AuditReport report = Audit.of(club.resolve("ledger.db"));
    assertThat(report.fault()).isNull();
    return report;
  }
}
