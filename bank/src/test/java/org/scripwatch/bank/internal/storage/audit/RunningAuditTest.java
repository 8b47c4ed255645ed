package org.scripwatch.bank.internal.storage.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Fault;

class RunningAuditTest {
  private final Secret secret = Secret.random();
  private final History history = new History(secret, 4).post("hello");
  private final History fork = new History(secret, 4).post("other");
  private final RunningAudit runningAudit = new RunningAudit(history.founding);

  @Test
  void whatNoQuorumSignedIsIgnoredAndSpoilsNothing() {
    StoredBlock first = history.storedBlocks.get(0);
    StoredBlock forked = fork.storedBlocks.get(1);
    StoredBlock byTwo =
        new StoredBlock(
            fork.signedBy(forked.certificate().checkpoint(), 0, 1), forked.commands(), List.of());

    runningAudit.follow(
        List.of(
            new StoredBlock(first.certificate(), fork.storedBlocks.get(0).commands(), List.of())));
    runningAudit.follow(history.storedBlocks.subList(1, 4));
    assertThat(runningAudit.height()).isZero();
    runningAudit.follow(List.of(first, first, byTwo));
    runningAudit.follow(history.storedBlocks);
    runningAudit.compare(byTwo.certificate());

    assertThat(runningAudit.fault()).isEmpty();
    assertThat(runningAudit.standing()).isEqualTo(history.bank.standing());
  }

  @Test
  void aSecondCertificateForABlockIsAFault() {
    runningAudit.follow(history.storedBlocks);
    runningAudit.compare(fork.storedBlocks.get(3).certificate());

    assertThat(runningAudit.fault())
        .contains(new Fault(7, "the bankers certified two histories up to block 4"));
  }

  @Test
  void soIsACertifiedBlockWithAnotherParent() {
    runningAudit.follow(history.storedBlocks.subList(0, 2));
    runningAudit.follow(fork.storedBlocks.subList(2, 4));
    runningAudit.follow(history.storedBlocks);

    assertThat(runningAudit.fault())
        .contains(new Fault(5, "the bankers certified two histories up to block 2"));
    assertThat(runningAudit.height()).isEqualTo(2);
  }

  @Test
  void aCertifiedPostThatItsMemberNeverSignedIsAFault() {
    Signed real = history.byMember("a", new Command.Submit(1, "", "words in b's mouth"));
    Signed forged = new Signed(real.community(), "b", real.command(), real.signature());

    runningAudit.follow(history.storedBlocks);
    runningAudit.follow(List.of(history.corrupt(forged)));

    assertThat(runningAudit.fault()).contains(new Fault(8, "the signature is wrong"));
  }

  @Test
  void aCertifiedStateThatTheEntriesDoNotGiveIsAFault() {
    runningAudit.follow(history.storedBlocks);
    runningAudit.follow(
        List.of(history.corrupt(history.byMember("b", new Command.Submit(1, "", "hi")))));

    assertThat(runningAudit.fault())
        .contains(new Fault(8, "block 5 does not replay to what was certified"));
  }
}
