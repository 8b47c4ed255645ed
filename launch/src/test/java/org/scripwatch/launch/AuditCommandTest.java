package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.replica.seat.Transport;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

class AuditCommandTest {
  private static final String MONITOR = "\033[2J\r\u009b\u202emonitor";

  @TempDir Path folder;
  private Cli cli;
  private String digest;

  /** Writes a ledger whose one post breaks a norm, and is approved all the same. */
  @BeforeEach
  void writeLedger() {
    Secret secret = Secret.random();
    Identity poster = secret.member("poster");
    Identity monitor = secret.member(MONITOR);
    Identity seat = secret.banker("banker");
    Founding founding =
        new Founding(
            new Founding.Charter(
                "test",
                Settings.read(Scenario.empty(), 2, true, warning -> {}),
                Norms.parse("norms: [{id: no-spam, forbid: {pattern: 'spam.*'}}]", "norms"),
                OptionalLong.empty()),
            List.of(Founding.Seat.of(seat)),
            List.of(Founding.Member.of(poster), Founding.Member.of(monitor)));
    Transport nowhere =
        new Transport() {
          @Override
          public void send(Notice notice, Seal seal) {}

          @Override
          public void send(OutboxNews news) {}

          @Override
          public void send(int seat, List<PeerMessage> peerMessages) {}
        };
    BankerFiles.create(folder, 0, founding);
    try (BankerFiles bankerFiles = BankerFiles.open(folder, 0)) {
      BankerConfig config = BankerConfig.of(Optional.empty(), BankerConfig.OnDisagreement.HALT);
      Banker banker = new Banker(seat, 0, bankerFiles, config, new Random(1), nowhere);
      for (Signed signed :
          List.of(
              poster.sign(founding.community(), new Command.Submit(1, "", "spam\033]0;title\007")),
              monitor.sign(founding.community(), new Command.Propose(1)),
              monitor.sign(founding.community(), new Command.Verdict(1, null)))) {
        banker.admit(signed);
        banker.turn(0);
      }
      digest = banker.bank().standing().digest().toString();
    }
    cli = new Cli(folder);
  }

  @Test
  void theSummaryGivesTheDigestAndShowsNamesAndTextsInert() throws Exception {
    Cli.Result result = cli.here("audit @");

    assertThat(result.status()).isZero();
    assertThat(result.err()).isEmpty();
    assertThat(result.out())
        .contains("is valid", digest, "\\u{1B}[2J\\u{D}\\u{9B}\\u{202E}monitor\" approved post 1")
        .matches("[ -~\n]*");
  }

  @Test
  void jsonGivesTheBalances() throws Exception {
    Cli.Result result = cli.here("audit @ledger.db --json --digest", digest);

    JsonNode json = result.json();
    assertThat(result.status()).isZero();
    assertThat(json.get("valid").asBoolean()).isTrue();
    assertThat(json.get("fault").isNull()).isTrue();
    assertThat(json.get("entries").asInt()).isEqualTo(4);
    assertThat(json.get("unitsPerToken").asInt()).isEqualTo(1);
    assertThat(json.get("digest").asText()).isEqualTo(digest);
    assertThat(json.get("balances").get(MONITOR).asInt()).isEqualTo(3);
    assertThat(json.at("/contradictions/0/monitor").asText()).isEqualTo(MONITOR);
  }

  @Test
  void anotherEndFails() throws Exception {
    Cli.Result result = cli.here("audit @ --json --digest", Hash.ZERO.toString());

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.json().get("valid").asBoolean()).isFalse();
    assertThat(result.json().at("/fault/position").asInt()).isEqualTo(5);
  }

  @Test
  void aChangedEntryFailsAtItsPosition() throws Exception {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(Ledger.FILE));
        Statement sql = connection.createStatement()) {
      sql.execute("UPDATE entries SET line = replace(line, 'propose', '%1B[2J')");
    }

    Cli.Result result = cli.here("audit @");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("NOT valid", "Position 3: ", "\\u{1B}[2J");
  }

  @ParameterizedTest
  @CsvSource({
    "audit, DIR",
    "audit @missing, no such ledger",
    "audit @ --digest 12, 64 hexadecimal"
  })
  void badInputIsExplained(String arguments, String message) throws Exception {
    Cli.Result result = cli.here(arguments);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
  }
}
