package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulation can fail: it finds each of these bugs, for the right reason. */
class PlantedBugIT {
  /**
   * The rarest bug shows in 3% of the seeds that are tried, so these miss it once in 10,000 changes
   * to the draws.
   */
  private static final int MOST_SEEDS = 300;

  /** To save time, the search for a rare bug begins with a seed that has found it. */
  private static final Map<Enum<?>, Integer> LAST_FOUND =
      Map.of(
          Bug.GIVES_NO_TIME_FOR_A_BACKLOG,
          531,
          ServiceBug.COUNTS_NO_COPY_TOWARDS_THE_BOUND,
          56,
          ServiceBug.RUNS_A_DEADLINE_FROM_THE_SENDING,
          312,
          ServiceBug.CHECKS_A_DEADLINE_BEFORE_A_LAGGING_OUTBOX,
          48,
          ServiceBug.RECORDS_AN_ANSWER_BEFORE_ITS_QUESTION,
          288,
          ServiceBug.IGNORES_A_GAP,
          100,
          ServiceBug.BLAMES_AN_AGENT_THAT_IT_KEPT_WAITING,
          56,
          ServiceBug.DROPS_WHAT_FOLLOWS_AN_ACCUSATION,
          44);

  enum Bug {
    SMALL_QUORUM(
        "state/certificate/Council.java",
        "2 \\* seats.size\\(\\) / 3 \\+ 1",
        "(seats.size() + 1) / 2",
        Lie.BACKS_BOTH_BATCHES,
        "conflicting certificates"),
    SIGNS_WITHOUT_A_RECORD(
        "replica/chain/Certifier.java",
        "!journal.recordSigning\\(",
        "false && !journal.recordSigning(",
        Lie.NONE,
        "before the journal had recorded it"),
    TELLS_BEFORE_COMMIT(
        "replica/Banker.java",
        "bankerFiles.commit\\(\\);",
        "outgoing.emptyInto(transport); bankerFiles.commit();",
        Lie.NONE,
        "before the journal had recorded it"),
    COMMITS_THE_LEDGER_FIRST(
        "storage/BankerFiles.java",
        "journal.commit\\(\\);\\s+ledger.commit\\(\\);",
        "ledger.commit(); journal.commit();",
        Lie.NONE,
        "older than its ledger"),
    REVEALS_BEFORE_THE_CERTIFICATE(
        "replica/commands/OwedCommands.java",
        "open.block\\(\\) <= certifiedBlock",
        "true",
        Lie.NONE,
        "before its draw was certified"),
    CATCHES_UP_WITHOUT_CHECKING_THE_CERTIFICATE(
        "state/machine/StoredBlock.java",
        "certificate.holdsIn\\(bank.council\\(\\)\\)",
        "true",
        Lie.FORGES_BLOCKS,
        "conflicting certificates"),
    APPLIES_COMMANDS_DURING_A_DRAW(
        "state/machine/Bank.java",
        "return isDrawing\\(\\) &&",
        "return false &&",
        Lie.STEERS_DRAWS,
        "changed a draw"),
    LETS_A_PARTY_MONITOR(
        "state/conversation/format2/Format2Conversations.java",
        "parties\\s*\\.contains\\(",
        "parties.equals(",
        null,
        "a party checked its own"),
    GIVES_NO_TIME_FOR_A_BACKLOG(
        "state/conversation/Backlogs.java",
        "SILENCE_MILLIS = 20_000",
        "SILENCE_MILLIS = 0",
        null,
        "shipped in time is breached"),
    BELIEVES_THE_FASTEST_CLOCK(
        "state/conversation/LedgerClock.java",
        "\\(votes.size\\(\\) - 1\\) / 2\\]",
        "votes.size() - 1]",
        null,
        "time ran ahead");

    final String file;
    final String sound;
    final String broken;
    final Lie lie;
    final String breach;

    Bug(String file, String sound, String broken, Lie lie, String breach) {
      this.file = file;
      this.sound = sound;
      this.broken = broken;
      this.lie = lie;
      this.breach = breach;
    }

    /** To save time, only seeds with the fault that matters: the lie, crashes, or conversations. */
    boolean mayShowIn(long seed) {
      FaultScenario.Plan plan = FaultScenario.Plan.of(seed);
      if (ContainerScenario.takes(seed)) {
        return false;
      } else if (lie == null) {
        return plan.live()
            && plan.messages().isPresent()
            && (this != LETS_A_PARTY_MONITOR || plan.format() == 2)
            && (this != BELIEVES_THE_FASTEST_CLOCK || plan.lies().contains(Lie.CALLS_TIME_EARLY));
      }
      return plan.lies().equals(List.of(lie))
          && plan.stormy() == (lie == Lie.NONE || lie == Lie.FORGES_BLOCKS);
    }
  }

  /** Bugs of the norm service, and of the rules for its outboxes. */
  enum ServiceBug {
    LETS_AN_UNGOVERNED_MESSAGE_OVERTAKE(
        "outbox/Holding.java",
        "if \\(isClearFor\\(copy, isArriving\\)\\)",
        "if (true)",
        "was overtaken"),
    NEVER_RELEASES_MEMORY(
        "outbox/Holding.java",
        "== 0 \\? size : 0;\\s+return release",
        "== 0 ? 0 : 0; return release",
        "no progress"),
    COUNTS_NO_COPY_TOWARDS_THE_BOUND(
        "outbox/Recorder.java",
        "return holdsEighths\\(7\\)",
        "return false",
        "the bound does not hold"),
    HIDES_A_BACKLOG(
        "outbox/Trend.java", "return isBehind;", "return false;", "a backlog is hidden"),
    FORGETS_ITS_BACKLOG_AT_A_RESTART(
        "outbox/Outbox.java",
        "load\\(stored\\);\\s+last = ",
        "previous = 0; last = ",
        "is not counted"),
    CHECKS_A_DEADLINE_BEFORE_A_LAGGING_OUTBOX(
        "state/traffic/Outboxes.java",
            "source.time = time;\\s+parts.obligations\\(\\).advance\\(source\\);",
        "for (Source any : sources.live()) { any.time = Math.max(any.time, time); parts.obligations().advance(any); }",
            "innocent"),
    RUNS_A_DEADLINE_FROM_THE_SENDING(
        "state/traffic/Obligations.java",
        "start\\(obligation, source, source.time\\)",
        "start(obligation, source, message.time)",
        "innocent"),
    RECORDS_AN_ANSWER_BEFORE_ITS_QUESTION(
        "state/traffic/Outboxes.java",
        "delivery.origin\\(\\) == null\\s+\\|\\|",
        "true ||",
        "a calm run has gaps|innocent"),
    IGNORES_A_GAP(
        "state/traffic/Obligations.java", "source.gapUntil >= start", "false", "innocent"),
    BLAMES_AN_AGENT_THAT_IT_KEPT_WAITING(
        "state/traffic/Obligations.java",
        "return !source.excusedUntil.isEmpty\\(\\)",
        "return false",
        "innocent"),
    DROPS_WHAT_FOLLOWS_AN_ACCUSATION(
        "state/traffic/OpenAssignment.java",
        "approved = verdict.index\\(\\);",
        "approved = verdict.index(); if (approved + 1 < given) { tasks.add(tasks.remove(approved)); approved = tasks.size() - 1; }",
        "a violation was lost"),
    HIRES_A_PARTY(
        "state/traffic/OpenAssignment.java",
        "parties.contains\\(member\\)",
        "parties.isEmpty()",
        "a party checked its own");

    final PatchedProduct.Patch patch;
    final Pattern breach;

    ServiceBug(String file, String sound, String broken, String breach) {
      patch = new PatchedProduct.Patch(file, sound, broken);
      this.breach = Pattern.compile(breach);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void theSimulatedContainersFind(ServiceBug bug, @TempDir Path folder) throws Exception {
    LongFunction<?> scenario =
        new PatchedProduct(folder, bug.patch).copyOf(ContainerScenario.class);

    assertThat(
            LongStream.concat(
                    LongStream.of(LAST_FOUND.getOrDefault(bug, 8)),
                    LongStream.iterate(1, seed -> seed + 1))
                .filter(ContainerScenario::takes)
                .limit(MOST_SEEDS)
                .filter(
                    seed ->
                        FaultScenario.failureOf(scenario, seed)
                            .filter(bug.breach.asPredicate())
                            .isPresent())
                .findFirst())
        .isPresent();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void theSimulationFinds(Bug bug, @TempDir Path folder) throws Exception {
    LongFunction<?> scenario =
        new PatchedProduct(folder, new PatchedProduct.Patch(bug.file, bug.sound, bug.broken))
            .copyOf(FaultScenario.class);

    assertThat(
            LongStream.iterate(LAST_FOUND.getOrDefault(bug, 1), seed -> seed + 1)
                .filter(bug::mayShowIn)
                .limit(MOST_SEEDS)
                .filter(
                    seed ->
                        FaultScenario.failureOf(scenario, seed)
                            .filter(failure -> failure.contains(bug.breach))
                            .isPresent())
                .findFirst())
        .isPresent();
  }
}
