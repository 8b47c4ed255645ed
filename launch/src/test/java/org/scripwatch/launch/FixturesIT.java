package org.scripwatch.launch;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Scenario;

/** What each release stored still opens, and the same file of a later format is refused. */
@Timeout(120)
@ParameterizedClass
@ValueSource(strings = {"0.1.0", "0.2.0", "0.3.0"})
class FixturesIT {

  private static final String BLAMES_THE_VERSION = "version|release|newer";
  private static final int SQLITE_USER_VERSION = 60;

  @TempDir Path copy;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  private final Path fixtures;

  FixturesIT(String release) {
    fixtures = Ran.ROOT.resolve("launch/src/test/fixtures/" + release);
  }

  @BeforeEach
  void copyTheFixtures() throws IOException {
    try (Stream<Path> files = Files.walk(fixtures)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.resolve(fixtures.relativize(file)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"one-banker, 1", "four-bankers, 4"})
  void aFinishedRunAuditsAndResumes(String run, int bankers) throws IOException {
    JsonNode summary = stored(run + "/summary.json").json();
    JsonNode audit = json("audit @" + run + " --digest " + summary.get("ledgerDigest").asText());
    assertThat(audit.get("valid").asBoolean()).isTrue();
    assertThat(audit.get("bankers").findValuesAsText("state"))
        .hasSize(bankers)
        .isSubsetOf("current", "behind");
    assertThat(audit.get("balances")).isEqualTo(summary.get("balances"));
    assertThat(json("run --resume --out @" + run)).isEqualTo(summary);
  }

  @Test
  void theScenarioMeansTheSameAndItsResultsLoseNoKey() throws IOException {
    JsonNode summary = stored("one-banker/summary.json").json();
    // Resuming with settings compares them, the posts and the norms with the stored ones.
    assertThat(json("run @scenario.yaml --resume --out @one-banker")).isEqualTo(summary);

    assertThat(keys(json("run @scenario.yaml --out @again"))).containsAll(keys(summary));
    List<JsonNode> before = stored("one-banker/outcomes.jsonl").jsonLines();
    List<JsonNode> now = stored("again/outcomes.jsonl").jsonLines();
    assertThat(now).hasSize(4).hasSameSizeAs(before);
    for (int row = 0; row < now.size(); row++) {
      assertThat(keys(now.get(row))).containsAll(keys(before.get(row)));
      assertThat(now.get(row).get("violation")).isEqualTo(before.get(row).get("violation"));
    }
  }

  @Test
  void aSweepWritesItsTablesAgainFromItsJournal() throws IOException {
    List<String> tables = List.of("sweep/runs.csv", "sweep/summary.csv");
    for (String table : tables) {
      Files.delete(copy.resolve(table));
    }
    assertThat(json("sweep @experiment.yaml --out @sweep").get("resumed").asInt()).isEqualTo(4);
    for (String table : tables) {
      assertThat(copy.resolve(table)).hasSameTextualContentAs(fixtures.resolve(table));
    }
  }

  @Test
  void aLiveCommunityReopensUnderItsDecreeAndHonoursItsInvitation() throws Exception {
    Path guests = Files.createDirectory(copy.resolve("guests"));
    Node founders = node(NodeFolder.open(copy.resolve("live")));
    Node guest = node(Invitation.accept(guests, copy.resolve("invitation.txt"), List.of("north")));
    try (Platform platform = Platform.start()) {
      try {
        founders.agents().startIn(platform);
        founders.welcomed().get(1, MINUTES);
        assertThat(
                founders
                    .post("member-3", Draft.post("", "Hello"), wait -> {})
                    .get()
                    .decided()
                    .outcome())
            .isEqualTo(Outcome.DISCARDED);
        guest.agents().startIn(platform);
        guest.welcomed().get(1, MINUTES);
      } finally {
        guest.agents().stop();
        founders.agents().stop();
      }
    }
    JsonNode audit = json("audit @live/ledger.db");
    assertThat(audit.get("posts").asInt()).isEqualTo(3);
    assertThat(audit.get("balances").has("north")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "norms.yaml, check @scenario.yaml",
    "scenario.yaml, check @scenario.yaml",
    "experiment.yaml, sweep @experiment.yaml --out @sweep",
    "sweep/manifest.json, sweep @experiment.yaml --out @sweep",
    "one-banker/run.json, run --resume --out @one-banker",
    "one-banker/ledger.db, audit @one-banker"
  })
  void aCommandRefusesALaterFormat(String file, String command) throws IOException {
    String name = raiseVersion(file);
    Cli.Result result = run(command);
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).contains(name).containsPattern(BLAMES_THE_VERSION);
  }

  @ParameterizedTest
  @CsvSource({"live/node.txt", "live/secret.key", "invitation.txt"})
  void aNodeRefusesALaterFormat(String file) throws IOException {
    String name = raiseVersion(file);
    assertThatThrownBy(
            () -> {
              NodeFolder.open(copy.resolve("live"));
              Invitation.accept(copy, copy.resolve("invitation.txt"), List.of());
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name)
        .hasMessageFindingMatch(BLAMES_THE_VERSION);
  }

  @Test
  void aBankerRefusesALaterJournal() throws IOException {
    String name = raiseVersion("live/journal.db");
    Node node = node(NodeFolder.open(copy.resolve("live")));
    try (Platform platform = Platform.start()) {
      try {
        node.agents().startIn(platform);
        await().atMost(1, MINUTES).until(() -> warnings.toString().contains(name));
      } finally {
        node.agents().stop();
      }
    }
    assertThat(warnings.toString()).contains("version 99");
  }

  /** Makes a file claim version 99, and gives its name. */
  private String raiseVersion(String fixture) throws IOException {
    Path file = copy.resolve(fixture);
    if (fixture.endsWith(".db")) {
      byte[] database = Files.readAllBytes(file);
      Files.write(file, ByteBuffer.wrap(database).putInt(SQLITE_USER_VERSION, 99).array());
    } else {
      Files.writeString(file, Files.readString(file).replaceFirst("\\d+", "99"));
    }
    return String.valueOf(file.getFileName());
  }

  private Node node(NodeFolder nodeFolder) {
    OwnJvm.claim();
    Population population = Population.read(Scenario.empty(), nodeFolder.founding().settings());
    return new Node(
        nodeFolder, population, LiveScenario.config(Scenario.empty(), false), warnings::add);
  }

  private static List<String> keys(JsonNode object) {
    List<String> keys = new ArrayList<>();
    for (var field : object.properties()) {
      keys.add(field.getKey());
      // Which events happen depends on the draws.
      if (!field.getKey().equals("events")) {
        keys(field.getValue()).forEach(inner -> keys.add(field.getKey() + "." + inner));
      }
    }
    return keys;
  }

  private Cli.Result stored(String file) throws IOException {
    return new Cli.Result(0, Files.readString(copy.resolve(file)), "");
  }

  private JsonNode json(String line) {
    Cli.Result result = run(line + " --json");
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result.json();
  }

  /** Gives a command in this JVM, with {@code @} standing for the copy. */
  private Cli.Result run(String line) {

    String[] arguments =
        Stream.of(line.split(" "))
            .map(word -> word.replace("@", copy + "/"))
            .toArray(String[]::new);
    return Cli.here(Main.commands(), arguments);
  }
}
