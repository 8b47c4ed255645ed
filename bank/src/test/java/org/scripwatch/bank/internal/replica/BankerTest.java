package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.LoneBank.Told;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.Lockstep;
import org.scripwatch.scrip.internal.rules.Wait;

class BankerTest {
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
  void aGoodPostIsPaidForCheckedAndPublished() {
    Notice.Decided decided = community.post("a", "hello");

    assertThat(community.told)
        .map(told -> told.notice().fields().get(0))
        .containsSubsequence("recorded", "called", "hired", "decided", "published");
    assertThat(decided.outcome()).isEqualTo(Outcome.PUBLISHED);
    assertThat(decided.monitor())
        .isEqualTo(community.last(Notice.Hired.class).member())
        .isNotEqualTo("a");
    assertThat(community.last(Notice.Published.class))
        .isEqualTo(new Notice.Published("a", 1, "hello", true));
    assertThat(community.standing().balances()).containsEntry("a", 1);
    assertThat(community.standing().balances().values())
        .containsExactlyInAnyOrder(1, 2, 2, 2, 2, 3);
  }

  @Test
  void aBadPostIsDiscardedAndItsMonitorRewarded() {
    Notice.Decided decided = community.post("a", "buy spam");

    assertThat(decided.outcome()).isEqualTo(Outcome.DISCARDED);
    assertThat(decided.violation()).isEqualTo(new Violation("no-spam", 4, 8, "spam"));
    assertThat(community.notices(Notice.Published.class)).isEmpty();
    Map<String, Integer> balances = community.standing().balances();
    assertThat(balances.get(decided.monitor())).isGreaterThanOrEqualTo(2 + 5);
    assertThat(balances.values().stream().mapToInt(units -> units).sum()).isEqualTo(12);
  }

  @Test
  void postsThatArriveTogetherShareABlockAndADraw() {
    for (String member : LoneBank.NAMES) {
      community.banker.admit(community.sign(member, new Command.Submit(1, "", "first")));
      community.banker.admit(community.sign(member, new Command.Submit(2, "", "second")));
    }
    community.banker.turn(0);

    assertThat(community.notices(Notice.Recorded.class)).hasSize(12);
    assertThat(community.standing().position()).isEqualTo(12 + 1);
    community.play();
    assertThat(community.notices(Notice.Published.class)).hasSize(12);
  }

  @Test
  void aResentSubmissionGetsItsStoredOutcome() {
    Signed submission = community.submit("a", "spam");
    community.play();
    Told first = community.told.get(community.told.size() - 1);
    community.post("b", "later");
    int before = community.told.size();

    assertThat(community.deliver(submission)).isEmpty();

    assertThat(first.notice()).isInstanceOf(Notice.Decided.class);
    assertThat(community.told.subList(before, community.told.size())).containsExactly(first);
  }

  @Test
  void aSilentCandidateIsPassedOverOnlyAfterTheTimeOut() {
    community.submit("a", "hello");
    List<String> silent =
        community.notices(Notice.Called.class).stream().map(Notice::member).toList();
    community.staySilent();
    community.setClock(0);
    community.setClock(LoneBank.TIME_OUT.toMillis() - 1);
    assertThat(community.standing().incidents()).containsEntry(Incident.TIME_OUTS, 0L);

    community.setClock(LoneBank.TIME_OUT.toMillis() - 1 + Banker.POLL_MILLIS);
    community.play();

    assertThat(community.standing().incidents()).containsEntry(Incident.TIME_OUTS, 1L);
    assertThat(community.last(Notice.Decided.class).monitor()).isNotNull().isNotIn(silent);
  }

  @Test
  void aSilentMonitorIsReplacedAndItsLateVerdictIsVoid() {
    Notice.Hired late = community.hire("a", "spam");
    community.staySilent();
    community.setClock(0);
    community.setClock(LoneBank.TIME_OUT.toMillis());

    community.deliver(community.sign(late.member(), new Command.Verdict(late.call(), null)));
    community.play();

    Notice.Decided decided = community.last(Notice.Decided.class);
    assertThat(decided.outcome()).isEqualTo(Outcome.DISCARDED);
    assertThat(decided.monitor()).isNotEqualTo(late.member());
    assertThat(Audit.of(community.file).fault()).isNull();
  }

  @Test
  void ticksFundAPosterAmongSilentMembers() {
    for (int post = 0; post < 20; post++) {
      community.post("a", "hello");
    }

    assertThat(community.notices(Notice.Published.class)).hasSize(20);
    assertThat(community.notices(Notice.Waiting.class))
        .map(Notice.Waiting::reason)
        .contains(Wait.TOKEN);
    assertThat(community.standing().incidents().get(Incident.IDLE_FEES)).isPositive();
    assertThat(community.banker.health().state()).isEqualTo(Health.State.LEADING);
    assertThat(Audit.of(community.file).fault()).isNull();
  }

  @Test
  void theBankerSaysWhenNoTickHelps(@TempDir Path other) {
    try (LoneBank pair = new LoneBank(other, List.of("a", "b"), OptionalLong.of(1))) {
      pair.answer = call -> Optional.of(new Command.Refuse(call));
      pair.submit("a", "hello");
      pair.play();

      assertThat(pair.banker.health().reason()).contains("1 posts wait for a volunteer");
      assertThat(pair.standing().incidents())
          .containsEntry(Incident.TICKS, (long) Lockstep.HOPELESS_TICKS);
      assertThat(pair.notices(Notice.Decided.class)).isEmpty();
    }
  }

  @Test
  void nothingIsToldBeforeItIsCommitted() {
    List<Long> uncommittedEntries = new ArrayList<>();
    community.onTold =
        told -> {
          Certificate certificate = Certificate.parse(told.seal().text().split("/")[0]);
          long onDisk = Audit.of(community.file).standing().position();
          uncommittedEntries.add(Math.max(0, certificate.checkpoint().position() - onDisk));
        };

    community.post("a", "spam");
    community.post("b", "hello");

    assertThat(uncommittedEntries).hasSameSizeAs(community.told).containsOnly(0L);
  }

  @Test
  void aFailedWriteTellsNobodyAndEndsAllWriting() throws SQLException {
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + community.file);
        Statement sql = other.createStatement()) {
      sql.execute("INSERT INTO blocks VALUES (1, 'in the way')");
      community.submit("a", "hello");
      assertThat(community.banker.health().state()).isEqualTo(Health.State.STOPPED);
      sql.execute("DELETE FROM blocks");
      community.submit("b", "hello");
    }
    assertThat(community.banker.health().state()).isEqualTo(Health.State.STOPPED);
    assertThat(community.banker.health().reason()).contains(Ledger.FILE);
    assertThat(Audit.of(community.file).fault()).isNull();
    assertThat(Audit.of(community.file).standing().position()).isZero();
    assertThat(community.told).isEmpty();
  }

  @Test
  void followersGetATextOnlyOnceItsPostIsSettled() {
    community.post("a", "old");
    community.hire("b", "new");
    assertThat(textsForFollowers()).containsExactly("old");

    community.play();
    assertThat(textsForFollowers()).containsExactly("old", "new");
  }

  private List<String> textsForFollowers() {
    return community.banker.settledBlocks(1).stream()
        .map(StoredBlock::commands)
        .flatMap(List::stream)
        .map(Signed::command)
        .filter(Command.Submit.class::isInstance)
        .map(command -> ((Command.Submit) command).text())
        .toList();
  }

  @Test
  void aLedgerIsNeverOverwritten() throws IOException {
    community.close();
    byte[] before = Files.readAllBytes(community.file);

    assertThatThrownBy(() -> Ledger.create(community.file, community.founding))
        .isInstanceOf(LedgerException.class);
    assertThat(community.file).hasBinaryContent(before);
  }

  @ParameterizedTest(name = "text {index}")
  @ValueSource(
      strings = {
        "",
        " ",
        "\t\n\r\0",
        "%41%",
        "'); DROP TABLE entries; --",
        "\"\\",
        "é😀\u202e",
        "\ud800",
        LoneBank.BANKER
      })
  void anyTextAndNameSurvives(String odd, @TempDir Path other) throws IOException {
    Path place = Files.createDirectory(other.resolve("a ?mode=ro#%41"));
    try (LoneBank pair = new LoneBank(place, List.of(odd, "plain"), OptionalLong.empty())) {
      Signed byOdd = pair.submit(odd, odd);
      pair.play();
      Signed checkedByOdd = pair.submit("plain", odd + " spam");
      pair.play();
      List<Notice.Decided> decided = pair.notices(Notice.Decided.class);
      pair.deliver(byOdd);
      pair.deliver(checkedByOdd);

      assertThat(pair.last(Notice.Published.class))
          .isEqualTo(new Notice.Published(odd, 1, odd, true));
      assertThat(decided).map(Notice.Decided::monitor).containsExactly("plain", odd);
      assertThat(pair.notices(Notice.Decided.class).subList(2, 4)).isEqualTo(decided);
      assertThat(Signed.parse(byOdd.line(), byOdd.signature())).isEqualTo(byOdd);
      assertThat(Audit.of(pair.file).fault()).isNull();
      assertThat(Audit.of(pair.file).standing()).isEqualTo(pair.standing());
    }
  }
}
