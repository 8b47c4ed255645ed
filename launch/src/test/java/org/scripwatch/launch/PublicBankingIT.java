package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicBankingIT {
  @TempDir Path folder;

  @Test
  void followersReachTheEndOfFourBankersLedgersAndTheAuditTellsThemApart() throws Exception {
    Cli cli = new Cli(folder);
    Cli.Result run =
        cli.here("run --rounds 60 --agents 20 --bankers 4 --followers 2 --out @out --json");
    assertThat(run.status()).as(run.err()).isZero();

    Files.delete(folder.resolve("out/ledger.db"));
    JsonNode audit = cli.here("audit @out --json").json();
    assertThat(audit.get("valid").asBoolean()).isTrue();
    assertThat(audit.get("balances")).isEqualTo(run.json().get("balances"));
    assertThat(audit.at("/bankers/0/state").asText()).isEqualTo("missing");

    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("out/ledger-3.db"));
        Statement sql = connection.createStatement()) {
      sql.execute("DELETE FROM entries WHERE position = 2");
    }
    Cli.Result tampered = cli.here("audit @out");
    assertThat(tampered.status()).isEqualTo(1);
    assertThat(tampered.out())
        .contains("Position 2 of ledger-3.db: ", "banker-3, ledger-3.db: invalid");
  }
}
