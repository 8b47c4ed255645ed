package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.Scripts.Running;
import org.scripwatch.launch.app.Bidder;
import org.scripwatch.launch.app.Client;
import org.scripwatch.launch.app.Server;

/** The service goes on after an upgrade and after a restore. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ServiceRestoreIT extends Booted {
  private static final String BIDS =
      " -agents sink:jade.core.Agent;bidder:" + Bidder.class.getName() + "(10,stay)";

  @Test
  void aFolderOfFormat2RunsOnAndARestoreUpgradesIt() throws Exception {

    auditAsItsReleaseDid("0.2.0-service");

    write("s.yaml", "dir: ../../node");
    try (Running old = bootMain(SERVICE + "s.yaml" + BIDS)) {
      old.await("ledger format 2", "backup and restore");
      statusOnce("node", now -> settled(now) == 15 + 11);
      json("backup --dir @node --out @backup.zip");
    }
    json("restore @backup.zip --dir @upgraded");

    write("s.yaml", "dir: ../../upgraded");
    Running upgraded = bootMain(SERVICE + "s.yaml" + BIDS);
    JsonNode status = statusOnce("upgraded", now -> settled(now) >= 15 + 22);
    assertThat(status.get("backlog").asInt(-1)).isZero();
    assertThat(status.get("breaches")).hasToString("{\"deliver\":1}");
    assertThat(status.at("/obligations/open").findValuesAsText("norm"))
        .as("what was owed in format 2")
        .containsExactly("pay");
    assertThat(upgraded.output()).doesNotContain("format 2", "\tat ");
    assertThat(json("audit @upgraded").get("valid").asBoolean()).isTrue();
    Cli.Result export = run("export --dir @upgraded");
    assertThat(export.err()).contains("restored after post 26");
    assertThat(export.jsonLines())
        .as("the new messages, and those that came along")
        .allMatch(row -> row.hasNonNull("act"))
        .anyMatch(row -> row.get("post").asInt() <= 26)
        .anyMatch(row -> row.get("post").asInt() == 37);
  }

  @Test
  void theBacklogOfAFolderOfFormat3IsJudgedAtTheNextStart() throws Exception {

    JsonNode released = auditAsItsReleaseDid("0.3.0-backlog");

    List<Path> entries =
        filesIn(folder.resolve("node/outbox-0")).stream()
            .filter(file -> file.toFile().length() > 1000)
            .toList();
    assertThat(entries).isNotEmpty();

    write("s.yaml", "dir: ../../node");
    Running main = bootMain(SERVICE + "s.yaml");

    JsonNode status =
        statusOnce(
            "node",
            now ->
                settled(now) == released.get("posts").asInt() + 3
                    && entries.stream().noneMatch(Files::exists));
    assertThat(status.get("gaps")).isEmpty();
    assertThat(main.output()).doesNotContain("damaged", "\tat ");
    assertThat(status.get("violations")).hasToString("{\"no-dumping\":2}");
    assertThat(status.get("unjudged").asInt(-1)).isZero();
  }

  @Test
  void aFolderThatWasRestoredInFormat2GoesOnFlagging() throws Exception {
    auditAsItsReleaseDid("0.2.0-restored");
    JsonNode before = json("status --dir @node");

    write("s.yaml", "dir: ../../node");
    bootMain(SERVICE + "s.yaml" + BIDS);

    JsonNode status = statusOnce("node", now -> settled(now) == settled(before) + 11);
    assertThat(status.at("/outcomes/flagged").asInt())
        .isEqualTo(before.at("/outcomes/flagged").asInt() + 1);
    assertThat(status.get("breaches")).hasToString("{\"deliver\":1}");
  }

  /** The restore carries post 25 over, and its outbox submits it again as 41. */
  @ParameterizedTest
  @ValueSource(ints = {25, 41})
  void aMessageThatARestoreHasRecordedTwiceIsErasedUnderBothNumbers(int post) throws Exception {
    copyFixture("0.3.0-backlog/node", "old");
    json("restore @old --dir @node");
    write("s.yaml", "dir: ../../node");
    bootMain(SERVICE + "s.yaml");
    statusOnce("node", now -> settled(now) == 29 + 16);

    json("decree --dir @node --erase " + post);

    assertThat(json("audit @node").get("erased")).hasToString("[25,41]");
  }

  @Test
  void aHostThatWasDownDuringARestoreDeliversAtItsFirstStart() throws Exception {
    write(
        "n.yaml",
        "{version: 2, norms: [{id: no-dumping, forbid: {message: {where: 'this.price < 5'}}}]}");
    write("s.yaml", "dir: ../../node\nnorms: n.yaml");
    write("guest.yaml", "dir: ../../guest\ninvitation: ../../invitation.txt");
    try (Running first = bootMain(SERVICE + "s.yaml")) {
      first.await("NormService discards");
      json("invite --dir @node --out @invitation.txt");
      try (Running guest = boot("-container " + SERVICE + "guest.yaml" + BIDS)) {
        statusOnce("node", now -> settled(now) == 11);
        guest.process().destroy();
        guest.process().waitFor();
      }
      json("backup --dir @node --out @backup.zip");
    }
    json("restore @backup.zip --dir @restored");
    write("s.yaml", "dir: ../../restored");
    bootMain(SERVICE + "s.yaml -agents server:" + Server.class.getName())
        .await("NormService discards");

    boot("-container " + SERVICE + "guest.yaml -agents client:" + Client.class.getName())
        .await("round 1: [no-dumping, no-dumping, done, delivered, ham, spam]");
  }

  /** Copies a fixture's node, and holds its audit to the one that its own release gave. */
  private JsonNode auditAsItsReleaseDid(String fixture) throws IOException {
    copyFixture(fixture + "/node", "node");
    JsonNode released =
        new ObjectMapper()
            .readTree(
                Ran.ROOT.resolve("launch/src/test/fixtures/" + fixture + "/audit.json").toFile());
    JsonNode audit = json("audit @node");
    released
        .properties()
        .forEach(key -> assertThat(audit.get(key.getKey())).isEqualTo(key.getValue()));
    return released;
  }

  private static int settled(JsonNode status) {
    return Streams.stream(status.get("outcomes")).mapToInt(JsonNode::asInt).sum();
  }
}
