package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.launch.Scripts.Running;

/** Runs the scripts of examples/platform, all against one stock jade.Boot in another JVM. */
class PlatformExamplesIT {
  private static final String MISFITS =
      String.join(
          ";",
          "typo:org.scripwatch.agents.BankerAgent(typo.yaml)",
          "lost:org.scripwatch.agents.MemberAgent(missing.yaml)",
          "bare:org.scripwatch.agents.MemberAgent");

  private static Scripts scripts;
  private static Running town;

  @BeforeAll
  static void startTheTown(@TempDir Path checkout) throws Exception {
    scripts =
        new Scripts(
            checkout, "examples/platform", "PORT", "TOWN_HTTP", "ABROAD_PORT", "ABROAD_HTTP");
    Files.writeString(scripts.folder().resolve("typo.yaml"), "norms: norms.yaml\nbankers: few\n");
    town = scripts.start("./town.sh", MISFITS);
    town.await(
        IntStream.rangeClosed(1, 120)
            .mapToObj(n -> "member-" + n + " is a member")
            .toArray(String[]::new));
    town.await("ann is a member");
  }

  @AfterAll
  static void stop() {
    scripts.close();
  }

  @Test
  void aBadScenarioIsLoggedAndFoundsNothing() throws Exception {
    town.await(
        "typo: typo.yaml, line 2: bankers must be",
        "lost: missing.yaml",
        "bare: give a scenario file");
    assertThat(town.output()).doesNotContain("\tat org.scripwatch");
    assertThat(scripts.folder().resolve("typo-community")).doesNotExist();
  }

  @Test
  void theOperatorsCommandsWorkOnTheFolderOfAgentsWithAnyNames() {
    Cli cli = new Cli(scripts.folder());

    assertThat(cli.here("status --json --dir @target/town").json().get("balances").has("ann"))
        .isTrue();
    assertThat(cli.here("post --dir @target/town --as member-7 hello").out()).contains("published");
  }

  @Test
  void theTownListensOnLoopbackOnly() throws Exception {
    assertLoopbackOnly(town);
  }

  @Test
  void anExistingAgentBecomesAMemberAndKeepsItsMessages() throws Exception {
    try (Running reporter = scripts.start("./reporter.sh")) {
      reporter.await("reporter is a member", "It is 21 degrees: PUBLISHED");
    }
  }

  @Test
  void anAgentWithOnlyJadePostsThroughTheLastMemberAndSubscribes() throws Exception {
    visit("member-120", "visitor", "./visitor.sh");
  }

  @Test
  void aJasonAgentPostsFromItsOwnPlan() throws Exception {
    try (Running poet = scripts.start("./poet.sh")) {
      poet.await(
          "discarded under no-links: Roses are red, read",
          ": Sugar is sweet",
          ": Roses are red, violets");
      assertLoopbackOnly(poet);
    }
  }

  @Test
  void anAgentOnASecondPlatformPostsAndSubscribesOverHttp() throws Exception {
    visit("member-2", "tourist", "./abroad.sh");
  }

  @Test
  void aNodeJoinsThePlatformAndItsMemberIsAGateway() throws Exception {
    try (Running node = scripts.start("./join.sh")) {
      node.await("ready: 1 member");
      visit("bob", "visitor-of-bob", "./visitor.sh", "bob");
    }
  }

  private static void assertLoopbackOnly(Running script) throws Exception {
    assumeTrue(OS.LINUX.isCurrentOs(), "only Linux lists a process's sockets in /proc");
    assertThat(script.listeners()).isNotEmpty().allMatch(address -> address.contains("0100007F:"));
  }

  private static void visit(String gateway, String visitor, String... script) throws Exception {
    try (Running running = scripts.start(script)) {
      running.await(
          gateway + " AGREE",
          gateway + " INFORM published",
          gateway + " INFORM discarded",
          "_Greetings from the " + visitor);
      assertThat(running.output()).doesNotContain("watches");
    }
  }
}
