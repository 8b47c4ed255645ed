package org.scripwatch.bank.internal.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.storage.OutboxFiles;
import org.scripwatch.scrip.Outcome;

/** The service while its bank is silent. The fault simulation plays it with one that answers. */
class ServiceCoreTest {
  private static final long BOUND = 80_000;
  private static final long START = 1_800_000_000_000L;

  @TempDir Path folder;

  private final List<String> events = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private OutboxFiles files;

  private final class Copy implements MessageCopy {
    private final String receiver;
    private final String text;

    Copy(String receiver, String text) {
      this.receiver = receiver;
      this.text = text;
    }

    @Override
    public String sender() {
      return "sender";
    }

    @Override
    public String receiver() {
      return receiver;
    }

    @Override
    public long size() {
      return 500L + text.length();
    }

    @Override
    public boolean isForHere() {
      return true;
    }

    @Override
    public MessageDraft draft(String salt) {
      return draftOf(List.of(receiver), text);
    }

    @Override
    public Optional<MessageDraft> redraft(String salt, boolean toAll, String conversation) {
      return Optional.of(draft(salt));
    }

    @Override
    public List<MessageCopy> substitutes(Rejection why) {
      return List.of(new Copy("sender", "failure: " + ((Rejection.Unrecorded) why).reason()));
    }

    @Override
    public boolean standsFor(Notice.Decided outcome) {
      return false;
    }

    @Override
    public void arrives(String conversation) {}

    @Override
    public void send(Stamp stamp) {
      events.add(text);
    }

    @Override
    public void post() {
      events.add(text);
    }
  }

  @AfterEach
  void close() {
    files.close();
  }

  @Test
  void everyCopyCountsTowardsTheBoundButTheirTextOnlyOnce() {
    ServiceCore core = core(false);
    long empty = core.bytes();
    broadcast(core, 10, "x".repeat(10_000));
    long few = core.bytes() - empty;
    broadcast(core, 40, "x".repeat(10_000));

    assertThat(core.bytes() - empty - 2 * few)
        .as("for 30 more receivers")
        .isBetween(30L * 200, 30L * 500);
  }

  @Test
  void thoseWhoAskWaitBeforeThoseWhoAnswerAndNobodyWaitsForASilentBank() {
    ServiceCore core = core(true);
    while (!core.mustWait("asker", true, START, START)) {
      broadcast(core, 1, "hello");
    }
    assertThat(core.mustWait("answerer", false, START, START)).isFalse();
    while (!core.mustWait("answerer", false, START, START)) {
      broadcast(core, 1, "hello");
    }

    assertThat(core.bytes()).isLessThan(BOUND);
    assertThat(warnings).isEmpty();
    assertThat(gaps())
        .extracting(OutboxEntry.Gap::cause, OutboxEntry.Gap::agent)
        .containsExactly(
            tuple(OutboxEntry.Gap.Cause.SLOWED, "asker"),
            tuple(OutboxEntry.Gap.Cause.SLOWED, "answerer"));
    assertThat(core.mustWait("asker", true, START + 30_000, START + 30_000)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatDoesNotFitIsCountedInAGapAndFailsTheHealthCheck(boolean flags) {
    ServiceCore core = core(flags);
    for (int second = 0; second < 5; second++) {
      for (int i = 100 * second; i < 100 * (second + 1); i++) {
        Ticket ticket = core.record(draftOf(List.of("r" + i), "hello"), START + 1000 * second);
        core.send(new Copy("r" + i, "hello"), ticket).ifPresent(stamp -> events.add("hello"));
        core.turn(START + 1000 * second).releases().forEach(Runnable::run);
      }
    }
    core.stop(START + 5000);

    long missed = gaps().stream().mapToLong(OutboxEntry.Gap::missed).sum();
    assertThat(missed).isPositive().isEqualTo(500 - core.health().backlog());
    assertThat(core.health().isBehind()).isTrue();
    assertThat(warnings).singleElement().asString().contains("too many messages wait");
    assertThat(events)
        .containsOnly(flags ? "hello" : "failure: too many messages wait for the bank")
        .hasSize(flags ? 500 : (int) missed);
  }

  @Test
  void thoseWhoAskWaitOnceTheBacklogIsMoreThanTheBankTakesAtOnce() {
    ServiceCore core = core(true, ServiceCore.MOST_BYTES);
    while (!core.mustWait("asker", true, START, START)) {
      broadcast(core, 1, "hello");
    }

    assertThat(core.health().backlog()).isEqualTo(8192);
    assertThat(core.mustWait("asker", true, START, START + 1000)).as("after a second").isFalse();
    assertThat(core.mustWait("answerer", false, START, START)).isFalse();
  }

  @Test
  void underDiscardAForgedStampAdmitsNothing() {
    ServiceCore core = core(false);

    assertThat(core.arrive(new Copy("r", "forged"), new Stamp.Own("k", 5, "guess"), START))
        .isFalse();
    assertThat(
            core.arrive(
                new Copy("r", "forged"),
                new Stamp.Recorded("k", new OutboxId("node", 0), 5),
                START))
        .isFalse();

    assertThat(core.turn(START).releases()).isEmpty();
    assertThat(core.health().backlog()).as("both are judged anew").isEqualTo(2);
  }

  private ServiceCore core(boolean flags) {
    return core(flags, BOUND);
  }

  private ServiceCore core(boolean flags, long bound) {
    files = OutboxFiles.openFree(folder);
    try (LoneBank bank = new LoneBank(folder)) {
      return new ServiceCore(
          new ServiceCore.Config(new OutboxId("node", 0), "main", flags, bound, Hash.of("secret")),
          files,
          new Seals(bank.founding),
          warnings::add,
          START);
    }
  }

  private void broadcast(ServiceCore core, int receivers, String text) {
    List<String> names = IntStream.range(0, receivers).mapToObj(n -> "r" + n).toList();
    Ticket ticket = core.record(draftOf(names, text), START);
    names.forEach(name -> core.send(new Copy(name, text), ticket));
  }

  private static MessageDraft draftOf(List<String> receivers, String text) {
    return MessageDraft.of(
        "sender", receivers, true, "k", new MessageDraft.Content("inform", text, Map.of()), "salt");
  }

  private List<OutboxEntry.Gap> gaps() {
    return files.read().entries().values().stream()
        .filter(OutboxEntry.Gap.class::isInstance)
        .map(OutboxEntry.Gap.class::cast)
        .toList();
  }

  @Test
  void aSealOfAnEpochThatNeverComesAdmitsNothingAndItsMessageIsJudgedAnew() {
    ServiceCore core = core(false);
    Notice.Decided outcome =
        new Notice.Decided(
            "sender", 1, 1, Outcome.PUBLISHED, null, null, Hash.ZERO, new OutboxId("other", 0));
    Stamp stamp = new Stamp.Sealed("k", outcome, new Seal("7.1/forged"), "salt", START, false, 0);

    assertThat(core.arrive(new Copy("r", "early"), stamp, START)).isFalse();
    assertThat(core.turn(START + 29_000).releases()).isEmpty();
    assertThat(core.health().backlog()).as("while it waits for the epoch").isZero();

    assertThat(core.turn(START + 31_000).releases()).isEmpty();
    assertThat(core.health().backlog()).isOne();
  }
}
