package org.scripwatch.bank.internal.storage.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Fault;
import org.scripwatch.input.BadInputException;

/**
 * The ledger holds a good post at positions 1 to 4 (submit, reveal, propose, verdict) and a bad one
 * at 5 to 9 (the same, and a reveal for the reward). Each entry is a block of its own.
 */
class TamperingTest {
  @TempDir Path folder;
  private LoneBank community;

  @BeforeEach
  void write() {
    community = new LoneBank(folder, List.of("a", "b"), OptionalLong.empty());
    community.post("a", "hello");
    community.post("b", "spam");
    community.close();
  }

  private void execute(String script) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + community.file);
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(script);
    }
  }

  @Test
  void theUntouchedLedgerReplaysToTheBankersStanding() {
    AuditReport report = Audit.of(community.file);

    assertThat(report)
        .isEqualTo(
            new AuditReport(
                null,
                community.standing(),
                1,
                2,
                0,
                List.of(),
                community.founding.council(),
                List.of(),
                List.of(),
                null));
    assertThat(report.standing().position()).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      0  # does not match # UPDATE entries SET line = replace(line, 'spam', 'eggs')
      0  # does not match # UPDATE entries SET signature = 'x' WHERE position = 0
      0  # does not match # UPDATE entries SET hash = upper(hash) WHERE position = 0
      0  # is missing     # DELETE FROM entries WHERE position = 0
      0  # is missing     # INSERT INTO entries VALUES (-1, '', '', '')
      1  # signature      # UPDATE entries SET line = replace(line, 'hello', 'hullo')
      1  # canonical      # UPDATE entries SET line = replace(line, 'hello', '%68ello')
      3  # cannot be read # UPDATE entries SET line = line || char(0) WHERE position = 3
      3  # cannot be read # UPDATE entries SET line = '' WHERE position = 3
      3  # signature      # UPDATE entries SET signature = lower(signature) WHERE position = 3
      3  # not follow     # UPDATE entries SET hash = upper(hash) WHERE position = 3
      3  # is missing     # UPDATE entries SET position = 99 WHERE position = 3
      3  # is missing     # DELETE FROM entries WHERE position = 3
      9  # is missing     # DELETE FROM entries WHERE position = 9
      3  # not follow     # UPDATE entries SET position = position + 100 WHERE position IN (3, 4); \
                            UPDATE entries SET position = 107 - position WHERE position > 100
      10 # no certificate # INSERT INTO entries SELECT 10, line, signature, hash FROM entries \
                            WHERE position = 1
      4  # is missing     # DELETE FROM blocks WHERE block = 4
      4  # is missing     # UPDATE blocks SET block = 99 WHERE block = 4
      9  # no certificate # DELETE FROM blocks WHERE block = 9
      4  # cannot be read # UPDATE blocks SET certificate = '' WHERE block = 4
      4  # no quorum      # UPDATE blocks SET certificate = '1' || certificate WHERE block = 4
      4  # no quorum      # UPDATE blocks SET certificate = \
                            substr(certificate, 1, length(certificate) - 89) WHERE block = 4
      4  # not replay     # UPDATE blocks SET certificate = \
                            (SELECT certificate FROM blocks WHERE block = 5) WHERE block = 4
      10 # not replay     # INSERT INTO blocks SELECT 10, certificate FROM blocks WHERE block = 9
      4  # post 1         # UPDATE outcomes SET post = 7 WHERE post = 1
      4  # post 1         # UPDATE outcomes SET poster = 'c' WHERE post = 1
      4  # post 1         # UPDATE outcomes SET sequence = 7 WHERE post = 1
      4  # post 1         # UPDATE outcomes SET block = 7 WHERE post = 1
      9  # post 2         # UPDATE outcomes SET notice = replace(notice, 'discarded', 'published')
      9  # post 2         # UPDATE outcomes SET path = path || 'A' WHERE post = 2
      9  # post 2         # DELETE FROM outcomes WHERE post = 2
      10 # no entry leads # INSERT INTO outcomes VALUES (3, 'a', 2, 9, '', '')
      0  # altered        # ALTER TABLE entries ADD COLUMN note TEXT
      0  # altered        # CREATE TABLE more (note TEXT)
      0  # altered        # DROP TABLE outcomes
      0  # altered        # DROP INDEX outcomes_by_poster
      0  # altered        # CREATE TRIGGER t AFTER INSERT ON blocks BEGIN SELECT 1; END
      """)
  void theFirstBadPositionIsNamed(long position, String cause, String sql) throws SQLException {
    execute(sql);

    Fault fault = Audit.of(community.file).fault();

    assertThat(fault).isNotNull();
    assertThat(fault.cause()).contains(cause);
    assertThat(fault.position()).isEqualTo(position);
  }

  @Test
  void aWellSignedAndChainedEntryMustStillObeyTheRules() throws SQLException {
    Signed early = community.sign("a", new Command.Submit(2, "", "out of turn"));
    execute(
        "UPDATE entries SET line = '%s', signature = '%s', hash = '%s' WHERE position = 1"
            .formatted(
                early.line(),
                early.signature(),
                Entry.chain(community.founding, community.founding.community(), early)));

    assertThat(Audit.of(community.file).fault())
        .isEqualTo(new Fault(1, "the rules do not allow this command here"));
  }

  @Test
  void onlyTheDigestShowsACleanlyCutTail() throws SQLException {
    Hash end = community.standing().digest();
    assertThat(Audit.of(community.file).endingAt(end).fault()).isNull();

    execute(
        "DELETE FROM entries WHERE position > 4; DELETE FROM blocks WHERE block > 4;"
            + " DELETE FROM outcomes WHERE block > 4");

    assertThat(Audit.of(community.file).fault()).isNull();
    assertThat(Audit.of(community.file).endingAt(end).fault().position()).isEqualTo(5);
  }

  @Test
  void aTruncatedFileIsDamagedOrWrong() throws IOException {
    byte[] whole = Files.readAllBytes(community.file);

    for (int length = whole.length - 1; length > 100; length -= 1023) {
      Files.write(community.file, Arrays.copyOf(whole, length));
      assertThat(Audit.of(community.file).fault()).as("cut to %d bytes", length).isNotNull();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100, 4096, 10_000, -512, -1})
  void aTruncatedFileIsCalledSoWithARemedyAndLeftAsItIs(int cut) throws IOException {
    byte[] whole = Files.readAllBytes(community.file);
    byte[] rest = Arrays.copyOf(whole, Math.floorMod(cut, whole.length));
    Files.write(community.file, rest);

    assertThat(Audit.of(community.file).fault().cause()).contains("cut short", "restore BACKUP");
    assertThatThrownBy(() -> Ledger.open(community.file))
        .hasMessageContainingAll("" + community.file, "cut short", "restore BACKUP");
    assertThat(community.file).hasBinaryContent(rest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a text that is longer than SQLite's magic number"})
  void aFileThatIsNotSqliteIsBadInput(String content) throws IOException {
    Files.writeString(community.file, content);

    assertThatThrownBy(() -> Audit.of(community.file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not a Scripwatch ledger");
  }

  @ParameterizedTest
  @CsvSource({"application_id = 7, not a Scripwatch ledger", "user_version = 4, format version 4"})
  void anotherFormatIsBadInput(String pragma, String message) throws SQLException {
    execute("PRAGMA " + pragma);

    assertThatThrownBy(() -> Audit.of(community.file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
