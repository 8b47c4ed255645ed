package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.scrip.Outcome;

/** Post 1 is published, post 2 is discarded, and post 3 is not erased. */
class ErasureTest {
  @TempDir Path folder;
  private LoneBank bank;
  private Signed secondPost;

  @BeforeEach
  void erase() {
    LiveBank live = new LiveBank(folder, false);
    bank = live.community;
    live.post("a", "my address");
    int before = bank.sent.size();
    live.post("b", "some SpAm");
    secondPost = bank.sent.get(before);
    live.post("c", "harmless");
    bank.deliver(erasure(1, 1));
    bank.deliver(erasure(2, 2));
    live.pass(Duration.ofSeconds(5));
  }

  @AfterEach
  void close() {
    bank.close();
  }

  @Test
  void theAuditHoldsAndListsThemAndNoFileHasTheTextOrTheExcerpt() throws IOException {
    AuditReport report = Audit.of(bank.file);

    assertThat(report.fault()).isNull();
    assertThat(report.erased()).containsExactly(1L, 2L);
    assertThat(report.standing()).isEqualTo(bank.standing());
    StringBuilder files = new StringBuilder();
    for (Path file : BankerFiles.allOf(folder, 0)) {
      files.append(Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "");
    }
    assertThat(files.toString())
        .contains("harmless")
        .doesNotContain("my address", "SpAm", secondPost.signature());
  }

  @Test
  void aPosterWhoAsksAgainIsToldTheSealedOutcomeWithoutItsExcerpt() {
    bank.told.clear();

    bank.deliver(secondPost);

    LoneBank.Told told = bank.told.get(bank.told.size() - 1);
    Notice.Decided outcome = (Notice.Decided) told.notice();
    assertThat(outcome.outcome()).isEqualTo(Outcome.DISCARDED);
    assertThat(outcome.violation().excerpt()).isEmpty();
    assertThat(new Seals(bank.founding).holds(outcome, told.seal())).isTrue();
  }

  @Test
  void aPostThatIsNotSettledOrDoesNotExistCannotBeErased() {
    bank.answer = call -> Optional.empty();
    bank.submit("d", "in flight");

    assertThat(bank.deliver(erasure(3, 4))).isPresent();
    assertThat(bank.deliver(erasure(3, 99))).isPresent();
    assertThat(Audit.of(bank.file).erased()).containsExactly(1L, 2L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE entries SET signature = '' WHERE line LIKE '%harmless'",
        "UPDATE entries SET line = replace(line, 'no-spam', 'other') WHERE signature = '' AND position > 0",
        "UPDATE text_hashes SET hashes = (SELECT max(hashes) FROM text_hashes)",
        "DELETE FROM erasures WHERE post = 2",
        "DELETE FROM quotes WHERE post = 3"
      })
  void whatAnErasureLeavesCannotBeEdited(String sql) throws SQLException {
    bank.close();
    execute(sql);

    assertThat(Audit.of(bank.file).fault()).isNotNull();
  }

  @Test
  void aTextCannotBeDroppedUnderAnotherPostsDecree() throws SQLException {
    Signed third =
        bank.sent.stream()
            .filter(sent -> sent.line().endsWith("harmless"))
            .findFirst()
            .orElseThrow();
    bank.close();
    execute(
        "UPDATE entries SET line = '%s', signature = '' WHERE signature = '%s'"
            .formatted(Erased.inPlaceOf(third, erasure(1, 1), false).line(), third.signature()));

    assertThat(Audit.of(bank.file).fault().cause()).contains("do not allow");
  }

  @Test
  void aBankerThatKeepsAnErasedTextFailsItsAudit() throws SQLException {
    bank.close();
    execute(
        "UPDATE entries SET line = '%s', signature = '%s' WHERE position = (SELECT min(position) FROM quotes WHERE post = 2)"
            .formatted(secondPost.line(), secondPost.signature()));

    assertThat(Audit.of(bank.file).fault()).isNotNull();
  }

  private Signed erasure(long number, long post) {
    return bank.operator.sign(bank.founding.community(), new Command.Erase(number, post));
  }

  private void execute(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + bank.file);
        Statement statement = connection.createStatement()) {
      assertThat(statement.executeUpdate(sql)).isPositive();
    }
  }
}
