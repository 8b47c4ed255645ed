package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored files that not every release has left. */
class SingleFixturesIT {
  private static final Path FIXTURES = Ran.ROOT.resolve("launch/src/test/fixtures");

  @TempDir Path copy;

  /**
   * Their pattern finds other evidence in the same post, since the two JDKs pair U+A7DC
   * differently.
   */
  @ParameterizedTest
  @ValueSource(strings = {"java-17", "java-25"})
  void aLedgerAuditsWhicheverJdkWroteIt(String jdk) throws IOException {
    assertThat(json("audit", copied("0.1.0-jdks/" + jdk + "/ledger.db")).get("valid").asBoolean())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.2.0/messages", "0.3.0/messages", "0.3.0/memory"})
  void aLedgerOfConversationsAuditsWithItsBreaches(String run) throws IOException {
    JsonNode summary =
        new Cli.Result(0, Files.readString(FIXTURES.resolve(run + "/summary.json")), "").json();
    JsonNode audit =
        json("audit", copied(run + "/ledger.db"), "--digest", summary.get("ledgerDigest").asText());
    assertThat(audit.get("valid").asBoolean()).isTrue();
    assertThat(audit.get("balances")).isEqualTo(summary.get("balances"));
    assertThat(audit.get("breaches")).isNotEmpty().isEqualTo(summary.get("breaches"));
  }

  @Test
  void normsOverConversationsGiveTheSameRulings() throws IOException {
    JsonNode norms =
        json(
                "check",
                "--messages",
                copied("0.2.0/messages.csv"),
                "--norms",
                copied("0.2.0/conversation-norms.yaml"))
            .get("norms");
    assertThat(norms.findValuesAsText("violated")).containsExactly("0", "1", "0");
    assertThat(norms.findValuesAsText("breached")).containsExactly("0", "0", "1");
  }

  @Test
  void normsWithAMemoryGiveTheSameRulings() throws IOException {
    JsonNode norms =
        json(
                "check",
                "--messages",
                copied("0.3.0/memory.csv"),
                "--norms",
                copied("0.3.0/memory-norms.yaml"))
            .get("norms");
    assertThat(
            Stream.of(
                "licensed/violated",
                "budget/violated",
                "deliver/fulfilled",
                "deliver/breached",
                "refund/breached",
                "barred/violated"))
        .allSatisfy(count -> assertThat(norms.at("/" + count)).as(count).hasToString("1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.2.0", "0.3.0"})
  void aBackupRestoresTheBalancesOfItsLedger(String release) throws IOException {
    String restored = copy.resolve("restored").toString();
    Cli.Result result =
        Cli.here(Main.commands(), "restore", copied(release + "/backup.zip"), "--dir", restored);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(json("audit", restored).get("balances"))
        .isEqualTo(json("audit", copied(release + "/live/ledger.db")).get("balances"));
  }

  private String copied(String fixture) throws IOException {
    return Files.copy(FIXTURES.resolve(fixture), copy.resolve(Path.of(fixture).getFileName()))
        .toString();
  }

  private static JsonNode json(String... words) {
    Cli.Result result =
        Cli.here(
            Main.commands(),
            Stream.concat(Stream.of(words), Stream.of("--json")).toArray(String[]::new));
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result.json();
  }
}
