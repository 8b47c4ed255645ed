package org.scripwatch.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Resources;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.launch.Scripts.Running;
import org.scripwatch.launch.app.Bidder;

/** A backlog shows, and is judged however its container ends. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class BacklogIT extends Booted {
  private static final int BIDS = 5000;
  private static final String SINK = "sink:jade.core.Agent";

  @BeforeEach
  void writeTheNorms() throws IOException {
    write(
        "n.yaml",
        """
        version: 2
        norms:
          - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
          - {id: answer, when: {message: {act: request}}, expect: {act: inform, from: receiver, within: 1h}}
        """);
  }

  @ParameterizedTest
  @CsvSource({"flag, exit", "flag, kill", "discard, stay"})
  void stoppingJudgesItAndLeavesAnOpenObligationUndecided(String mode, String ending)
      throws Exception {
    Running main = bid("on-violation: " + mode + "\ndrain: 3m", BIDS, ending);
    if (ending.equals("stay")) {
      main.process().destroy();
    }
    main.process().waitFor();

    JsonNode audit = json("audit @node");
    assertThat(audit.get("posts").asInt()).isEqualTo(BIDS + 1);
    assertThat(violations()).isEqualTo(BIDS / 10);
    assertThat(audit.get("breaches")).isEmpty();
    assertThat(audit.get("undecided").elements())
        .toIterable()
        .map(JsonNode::asInt)
        .containsExactly(1);
    assertThat(main.output()).doesNotContain("not judged", "\tat ");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itFailsTheHealthCheckAndTheNextStartJudgesIt(boolean isKilled) throws Exception {
    Running main =
        bid("on-violation: flag\ndrain: 100ms\nmonitoring: free-rider\nhttp-port: 0", 100, "stay");
    if (isKilled) {
      main.close();
    } else {
      URL page =
          URI.create(main.output().replaceFirst("(?s).*live page at (\\S+).*", "$1")).toURL();
      JsonNode status =
          statusOnce(
              "node", now -> !now.get("healthy").asBoolean() && now.get("backlog").asInt() == 100);
      assertThat(((HttpURLConnection) new URL(page, "health").openConnection()).getResponseCode())
          .isEqualTo(503);
      assertThat(Resources.toString(new URL(page, "metrics"), UTF_8))
          .contains("scripwatch_backlog{node=\"" + status.get("node").asText() + "\"} 100");
      assertThat(Resources.toString(page, UTF_8))
          .contains("Main-Container</bdi></span></td><td>100</td>");
      assertThat(run("status --dir @node").out()).contains("(this node): backlog 100, unjudged 0");
      main.process().destroy();
      main.process().waitFor();
      assertThat(main.output()).contains("100 message(s) of Main-Container are not judged yet");
    }

    write("s.yaml", "dir: ../../node\nmonitoring: threshold");
    bootMain(SERVICE + "s.yaml");

    JsonNode status =
        statusOnce(
            "node",
            now ->
                now.at("/outcomes/published").asInt() == 91
                    && now.get("backlog").asInt() == 0
                    && now.get("healthy").asBoolean());
    assertThat(status.get("violations")).hasToString("{\"no-dumping\":10}");
    assertThat(status.get("unjudged").asInt()).isZero();
  }

  @Test
  void aContainerThatStallsIsNamed() throws Exception {
    bid("on-violation: flag", 0, "stay");
    Running second =
        boot(
            "-container -container-name sleepy "
                + SERVICE
                + "s.yaml -agents late:"
                + Bidder.class.getName()
                + "(1,stay)");
    statusOnce("node", now -> now.at("/outcomes/flagged").asInt() == 1);

    new ProcessBuilder("sh", "-c", "kill -STOP " + second.process().pid()).start().waitFor();

    assertThat(statusOnce("node", now -> !now.get("stalled").isEmpty()).get("stalled"))
        .hasToString("[\"sleepy\"]");
    assertThat(run("status --dir @node").out()).contains("The container sleepy has stalled");
  }

  private Running bid(String settings, int bids, String ending) throws Exception {
    write("s.yaml", "dir: ../../node\nnorms: n.yaml\n" + settings);
    Running main =
        bootMain(
            SERVICE
                + "s.yaml -agents "
                + SINK
                + ";bidder:%s(%d,%s)".formatted(Bidder.class.getName(), bids, ending));
    main.await("all bids are sent");
    return main;
  }

  private long violations() throws SQLException {
    try (Connection ledger =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("node/ledger.db"));
        ResultSet rows =
            ledger
                .createStatement()
                .executeQuery("SELECT count(*) FROM outcomes WHERE notice LIKE '%no-dumping%'")) {
      return rows.getLong(1);
    }
  }
}
