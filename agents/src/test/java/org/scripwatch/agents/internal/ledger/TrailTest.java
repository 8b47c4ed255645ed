package org.scripwatch.agents.internal.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.bank.Excerpt;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.ledger.AuditReport.Fault;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Signed;

class TrailTest {
  private final Secret secret = Secret.random();
  private final History history = new History(secret, 4).post("hello");
  private final History fork = new History(secret, 4).post("other");
  private final Trail trail = new Trail(history.founding);

  @Test
  void whatNoQuorumSignedIsIgnoredAndSpoilsNothing() {
    Excerpt first = history.excerpts.get(0);
    Excerpt forked = fork.excerpts.get(1);
    Excerpt byTwo =
        new Excerpt(fork.signedBy(forked.certificate().checkpoint(), 0, 1), forked.commands());

    trail.follow(List.of(new Excerpt(first.certificate(), fork.excerpts.get(0).commands())));
    trail.follow(history.excerpts.subList(1, 4));
    assertThat(trail.height()).isZero();
    trail.follow(List.of(first, first, byTwo));
    trail.follow(history.excerpts);
    trail.compare(byTwo.certificate());

    assertThat(trail.fault()).isEmpty();
    assertThat(trail.standing()).isEqualTo(history.bank.standing());
  }

  @Test
  void aSecondCertificateForABlockIsAFault() {
    trail.follow(history.excerpts);
    trail.compare(fork.excerpts.get(3).certificate());

    assertThat(trail.fault())
        .contains(new Fault(7, "the bankers certified two histories up to block 4"));
  }

  @Test
  void soIsACertifiedBlockWithAnotherParent() {
    trail.follow(history.excerpts.subList(0, 2));
    trail.follow(fork.excerpts.subList(2, 4));
    trail.follow(history.excerpts);

    assertThat(trail.fault())
        .contains(new Fault(5, "the bankers certified two histories up to block 2"));
    assertThat(trail.height()).isEqualTo(2);
  }

  @Test
  void aCertifiedPostThatItsMemberNeverSignedIsAFault() {
    Signed real = history.byMember("a", new Command.Submit(1, "", "words in b's mouth"));
    Signed forged = new Signed(real.community(), "b", real.command(), real.signature());

    trail.follow(history.excerpts);
    trail.follow(List.of(history.corrupt(forged)));

    assertThat(trail.fault()).contains(new Fault(8, "the signature is wrong"));
  }

  @Test
  void aCertifiedStateThatTheEntriesDoNotGiveIsAFault() {
    trail.follow(history.excerpts);
    trail.follow(List.of(history.corrupt(history.byMember("b", new Command.Submit(1, "", "hi")))));

    assertThat(trail.fault())
        .contains(new Fault(8, "block 5 does not replay to what was certified"));
  }
}
