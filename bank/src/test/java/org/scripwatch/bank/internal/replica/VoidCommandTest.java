package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Incident;

/** Commands that must leave the balances and the ledger as they were. */
class VoidCommandTest {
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

  private static final Command HELLO = new Command.Submit(1, "", "hello");

  /** Delivers a command that must change nothing, and gives the banker's objection. */
  private Optional<String> inVain(Signed signed) {
    Standing before = community.standing();
    Optional<String> objection = community.deliver(signed);
    assertThat(community.standing()).isEqualTo(before);
    return objection;
  }

  @Test
  void aReplayInEitherOrderHasNoSecondEffect() {
    community.post("a", "spam");
    community.post("b", "hello");
    community.hire("c", "in flight");
    List<Signed> commands = new ArrayList<>(community.sent);

    commands.forEach(this::inVain);
    Collections.reverse(commands);
    commands.forEach(this::inVain);
  }

  @Test
  void aSubmissionThatArrivesTwiceInOneTurnIsRecordedOnce() {
    community.banker.admit(community.sign("a", HELLO));
    community.deliver(community.sign("a", HELLO));

    assertThat(community.notices(Notice.Recorded.class)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MIN_VALUE, 0, 2, Long.MAX_VALUE})
  void aSubmissionOutOfOrderIsDropped(long sequence) {
    inVain(community.sign("a", new Command.Submit(sequence, "", "hello")));

    assertThat(community.told).isEmpty();
  }

  @Test
  void aCommandForAnotherCommunityIsRefused() {
    Signed foreign = community.secret.member("a").sign(Hash.of("elsewhere"), HELLO);
    Signed relabelled = new Signed(community.founding.community(), "a", HELLO, foreign.signature());

    assertThat(inVain(foreign)).contains("the command names another community");
    assertThat(inVain(relabelled)).contains("the signature is wrong");
  }

  @Test
  void aWrongSignatureIsRefused() {
    String byAnother = community.secret.member("b").sign(community.sign("a", HELLO).line());
    String ofOtherText = community.sign("a", new Command.Submit(1, "", "other")).signature();

    for (String signature : List.of(byAnother, ofOtherText, "", "AAAA", "not base64!")) {
      assertThat(inVain(new Signed(community.founding.community(), "a", HELLO, signature)))
          .contains("the signature is wrong");
    }
    assertThat(inVain(community.sign("stranger", HELLO))).contains("the signer is unknown");
  }

  @Test
  void aMemberCannotPoseAsTheBanker() {
    long call = community.hire("a", "hello").call();

    for (Command command :
        List.of(
            new Command.TimeOut(call, true),
            new Command.Tick(1),
            new Command.Reveal(2, Hash.ZERO, Hash.ZERO))) {
      assertThat(inVain(community.sign("a", command))).contains("the signer is unknown");
      assertThat(inVain(community.sign(LoneBank.BANKER, command)))
          .contains("the signature is wrong");
    }
  }

  @Test
  void theBankerCannotRevealAnotherShareThanItCommittedTo() {
    Identity banker = community.secret.banker(LoneBank.BANKER);
    Hash name = community.founding.community();
    Bank bank = new Bank(community.founding);
    Signed honest = banker.sign(name, new Command.Reveal(1, banker.share(1), Hash.ZERO));
    bank.apply(community.sign("a", HELLO));
    assertThat(bank.apply(honest)).as("before the post's block is closed").isFalse();
    bank.closeBlock(1);

    assertThat(bank.apply(banker.sign(name, new Command.Reveal(1, banker.share(2), Hash.ZERO))))
        .isFalse();
    assertThat(bank.apply(honest)).isTrue();
    assertThat(bank.apply(honest)).isFalse();
  }

  @Test
  void onlyTheHiredMonitorsVerdictCounts() {
    Notice.Hired hired = community.hire("a", "spam");
    Violation evidence = LoneBank.NORMS.check("spam").orElseThrow();

    for (String member : LoneBank.NAMES) {
      if (!member.equals(hired.member())) {
        inVain(community.sign(member, new Command.Verdict(hired.call(), evidence)));
        inVain(community.sign(member, new Command.Verdict(hired.call(), null)));
      }
    }
    community.play();
    assertThat(community.last(Notice.Decided.class).monitor()).isEqualTo(hired.member());
  }

  @ParameterizedTest
  @CsvSource({"no-spam, 0, 4, spam", "no-such-norm, 0, 4, spam", "no-spam, -1, 999, spam"})
  void falseEvidenceEarnsNothingAndThePostMovesOn(String norm, int start, int end, String excerpt) {
    Notice.Hired liar = community.hire("a", "spammer");
    community.staySilent();
    Map<String, Integer> before = community.standing().balances();

    Violation claim = new Violation(norm, start, end, excerpt);
    community.deliver(community.sign(liar.member(), new Command.Verdict(liar.call(), claim)));
    community.play();

    assertThat(community.standing().balances()).isEqualTo(before);
    assertThat(community.standing().incidents()).containsEntry(Incident.FALSE_ACCUSATIONS, 1L);
    assertThat(community.last(Notice.Decided.class).outcome()).isEqualTo(Outcome.PUBLISHED);
    assertThat(community.last(Notice.Decided.class).monitor()).isNotEqualTo(liar.member());
  }

  @Test
  void whatIsTooLongIsRefused() {
    String text = "é".repeat(1 << 19);
    String reference = "😀".repeat(200);
    Violation evidence = new Violation("no-spam", 0, 1, text + "x");

    assertThat(inVain(community.sign("a", new Command.Submit(1, "", text + "x"))))
        .contains("the post is longer than 1 MiB of UTF-8");
    assertThat(inVain(community.sign("a", new Command.Submit(1, reference + "x", ""))))
        .contains("the reference is longer than 200 characters");
    assertThat(inVain(community.sign("a", new Command.Verdict(1, evidence))))
        .contains("the evidence is longer than any post");
    community.deliver(community.sign("a", new Command.Submit(1, reference, text)));
    assertThat(community.notices(Notice.Recorded.class)).hasSize(1);
  }
}
