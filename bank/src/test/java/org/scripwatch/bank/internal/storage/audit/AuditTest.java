package org.scripwatch.bank.internal.storage.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.norms.Violation;

class AuditTest {
  @TempDir Path folder;
  private LoneBank community;

  @BeforeEach
  void found() {
    community = new LoneBank(folder);
  }

  @AfterEach
  void close() {
    community.close();
  }

  @Test
  void approvalsThatTheNormsContradictAreListed() {
    community.post("a", "spam");
    community.judge = text -> Optional.empty();
    community.post("b", "hello");
    Notice.Decided missed = community.post("c", "more spam");

    AuditReport report = Audit.of(community.file);

    assertThat(report.fault()).isNull();
    assertThat(report.contradictions()).isEqualTo(1);
    assertThat(report.examples())
        .containsExactly(
            new AuditReport.Contradiction(
                community.standing().position(),
                3,
                missed.monitor(),
                new Violation("no-spam", 5, 9, "spam")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ledger.db ledger.db-wal ledger.db-shm", "ledger.db ledger.db-wal"})
  void whatACrashLeavesIsReadWholeAndLeftAlone(String files, @TempDir Path copy)
      throws IOException {
    community.post("a", "spam");
    for (String name : files.split(" ")) {
      Files.copy(folder.resolve(name), copy.resolve(name));
    }

    auditWithoutTrace(copy);
  }

  @Test
  void aClosedLedgerIsOneFileAndLeftAlone() throws IOException {
    community.post("a", "spam");
    community.close();

    assertThat(contents(folder))
        .containsOnlyKeys(community.file, BankerFiles.journalFile(folder, 0));
    auditWithoutTrace(folder);
  }

  private void auditWithoutTrace(Path place) throws IOException {
    Map<Path, String> before = contents(place);
    var modified = Files.getLastModifiedTime(place);

    AuditReport report = Audit.of(place.resolve(Ledger.FILE));

    assertThat(report.fault()).isNull();
    assertThat(report.standing()).isEqualTo(community.standing());
    assertThat(contents(place)).isEqualTo(before);
    assertThat(Files.getLastModifiedTime(place)).isEqualTo(modified);
  }

  private static Map<Path, String> contents(Path place) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(place)) {
      for (Path file : files.toList()) {
        contents.put(
            file, Hash.of(Files.readAllBytes(file)) + " " + Files.getLastModifiedTime(file));
      }
    }
    return contents;
  }
}
