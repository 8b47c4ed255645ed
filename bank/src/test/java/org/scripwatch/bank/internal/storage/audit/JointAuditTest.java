package org.scripwatch.bank.internal.storage.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Fault;
import org.scripwatch.bank.internal.storage.audit.JointAudit.Copy;
import org.scripwatch.bank.internal.storage.audit.JointAudit.State;
import org.scripwatch.input.BadInputException;

/** Four bankers. The post is at position 1, the reveals at 2 to 5, and the monitor at 6 and 7. */
class JointAuditTest {
  private final Secret secret = Secret.random();
  private final History history = new History(secret, 4).post("hello");

  @TempDir Path folder;

  @Test
  void theLongestIsReportedAndTheOthersAreMissingOrBehind() {
    history.write(folder, 1, 2);
    Path longest = history.write(folder, 2, 4);
    history.write(folder, 3, 4);

    JointAudit audit = JointAudit.of(folder);

    assertThat(audit.report().fault()).isNull();
    assertThat(audit.report().standing()).isEqualTo(history.bank.standing());
    assertThat(audit.file()).isEqualTo(longest);
    assertThat(audit.copies())
        .map(Copy::state)
        .containsExactly(State.MISSING, State.BEHIND, State.CURRENT, State.CURRENT);
    assertThat(audit.copies()).map(Copy::entries).containsExactly(0L, 5L, 7L, 7L);
  }

  @Test
  void aCertificateShortOfAQuorumIsNamedWithItsFile() throws SQLException {
    Certificate two = history.signedBy(checkpoint(history, 3), 0, 1);

    assertThat(faultAfter("UPDATE blocks SET certificate = '" + two.text() + "' WHERE block = 3"))
        .isEqualTo(new Fault(6, "no quorum of bankers signed block 3"));
  }

  @Test
  void oneSignatureCannotStandForTwoSeats() throws SQLException {
    Certificate two = history.signedBy(checkpoint(history, 3), 0, 1);
    String padded = two.text() + ".2." + two.signatures().get(1);

    assertThat(faultAfter("UPDATE blocks SET certificate = '" + padded + "' WHERE block = 3"))
        .isEqualTo(new Fault(6, "no quorum of bankers signed block 3"));
  }

  @Test
  void aBankerCannotSwapItsRevealThoughItSignsAndChainsIt() throws SQLException {
    Signed other = history.reveal(0, 9);
    String change =
        "UPDATE entries SET line = '%s', signature = '%s', hash = '%s' WHERE position = 2"
            .formatted(
                other.line(),
                other.signature(),
                Entry.chain(history.founding, checkpoint(history, 1).log(), other));

    assertThat(faultAfter(change))
        .isEqualTo(new Fault(2, "the rules do not allow this command here"));
  }

  @Test
  void twoLedgersThatAreEachValidMustAgree() {
    history.write(folder, 0, 4);
    History fork = new History(secret, 4);
    fork.add(history.storedBlocks.get(0).commands()).add(history.storedBlocks.get(1).commands());
    fork.add(List.of(fork.byMember("b", new Command.Refuse(1))));
    Path forked = fork.write(folder, 1, 3);

    JointAudit audit = JointAudit.of(folder);

    assertThat(Audit.of(forked).fault()).isNull();
    assertThat(audit.file()).isEqualTo(forked);
    assertThat(audit.report().fault())
        .isEqualTo(new Fault(6, "the bankers certified another block 3 in ledger.db"));
  }

  @Test
  void anotherCommunitysLedgerIsTheOddOneOutThoughItIsFirstAndLongest() {
    Path foreign = new History(Secret.random(), 4).post("hello").write(folder, 0, 4);
    history.write(folder, 1, 2);
    history.write(folder, 2, 2);

    JointAudit audit = JointAudit.of(folder);

    assertThat(audit.file()).isEqualTo(foreign);
    assertThat(audit.report().fault())
        .isEqualTo(new Fault(0, "the founding record is not the others'"));
  }

  @Test
  void anExpelledBankerIsNamed() {
    Checkpoint other = checkpoint(new History(secret, 4).post("other"), 1);
    Command proof =
        new Command.Expel(
            history.signedBy(other, 3).text(), history.signedBy(checkpoint(history, 1), 3).text());
    history.add(List.of(history.byBanker(0, proof))).write(folder, 0, 5);

    AuditReport report = JointAudit.of(folder).report();

    assertThat(report.fault()).isNull();
    assertThat(report.expelled()).containsExactly("banker-4");
  }

  @Test
  void aFolderWithoutALedgerIsBadInput() {
    assertThatThrownBy(() -> JointAudit.of(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no such ledger");
  }

  private static Checkpoint checkpoint(History of, int block) {
    return of.storedBlocks.get(block - 1).certificate().checkpoint();
  }

  /** Changes the third of four ledgers. */
  private Fault faultAfter(String sql) throws SQLException {
    for (int seat = 0; seat < 4; seat++) {
      history.write(folder, seat, 4);
    }
    Path third = BankerFiles.ledgerFile(folder, 2);
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + third);
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
    JointAudit audit = JointAudit.of(folder);
    assertThat(audit.file()).isEqualTo(third);
    assertThat(audit.copies())
        .map(Copy::state)
        .containsExactly(State.CURRENT, State.CURRENT, State.INVALID, State.CURRENT);
    return audit.report().fault();
  }
}
