package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.scrip.internal.rules.Incident;

/** What four bankers promise, one fault at a time. */
class PromisesIT {
  private static final int POSTS = 8;

  private record Result(List<Notice.Decided> outcomes, Map<String, Integer> balances) {}

  @Test
  void oneDeadBankerChangesNoOutcome() {
    assertThat(resultWith(world -> world.leader().crash(), List.of()))
        .isEqualTo(resultWith(world -> {}, List.of()));
  }

  @ParameterizedTest
  @EnumSource(names = {"WRONG_STATE", "SIGNS_TWICE"})
  void oneLiarChangesNoOutcomeAndIsExpelled(Lie lie) {
    assertThat(resultWith(world -> world.machines.get(2).liar.lie = lie, List.of(2)))
        .isEqualTo(resultWith(world -> {}, List.of()));
  }

  @ParameterizedTest
  @EnumSource(names = {"WRONG_STATE", "SIGNS_TWICE"})
  void aLieStopsTheBankUnderHalt(Lie lie) {
    try (World world = World.ofFour(1, OnDisagreement.HALT)) {
      world.post(1);
      world.nonLeader(1).liar.lie = lie;
      world.members.submit(1);
      world.run(30_000);

      assertThat(world.honest()).extracting(Machine::state).containsOnly(State.HALTED);
      world.machines.forEach(machine -> machine.liar.lie = Lie.NONE);
      world.machines.forEach(Machine::crash);
      world.machines.forEach(Machine::start);
      world.run(30_000);
      assertThat(world.honest()).extracting(Machine::state).containsOnly(State.HALTED);
      assertThat(world.members.outcomes).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void withTwoDeadItWaitsPublishesNothingAndGoesOnWhenTheyReturn(int placesAfterLeader) {
    try (World world = World.ofFour(2, OnDisagreement.OUTVOTE)) {
      world.post(2);
      world.run(1000);
      List.of(world.nonLeader(placesAfterLeader), world.nonLeader(2)).forEach(Machine::crash);
      world.checks.notices.clear();
      world.members.submit(3);
      world.run(60_000);

      assertThat(world.checks.notices).isEmpty();
      assertThat(world.honest()).extracting(Machine::state).containsOnly(State.WAITING);

      world.machines.forEach(Machine::start);
      world.settle();
      assertThat(world.members.outcomes).hasSize(3);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "FORGES_SNAPSHOTS", "FORGES_BLOCKS"})
  void aBankerThatWasDownGoesOnFromCertifiedBlocksAlone(Lie lie) {
    try (World world = World.ofFour(3, OnDisagreement.OUTVOTE)) {
      Machine late = world.nonLeader(1);
      late.crash();
      world.post(POSTS);
      world.leader().liar.lie = lie;
      world.lost = (to, peerMessage) -> peerMessage instanceof PeerMessage.Blocks;
      late.start();
      world.run(5000);

      assertThat(late.banker().bank().last().block()).isZero();
      world.run(10_000);
      assertThat(late.banker().health().reason()).contains("no banker gives it the next");
      assertThat(late.height()).isZero();

      world.lost = (to, peerMessage) -> false;
      world.settle();
      world.nonLeader(2).crash();
      world.post(1);
      assertThat(world.settle().position()).isPositive();
    }
  }

  @Test
  void theRestCertifyWhatOnlyTheDeadLeaderHadStored() {
    try (World world = new World(3, 4, OnDisagreement.OUTVOTE, 3, OptionalLong.empty())) {
      Machine leader = world.leader();
      Machine late = world.nonLeader(1);
      late.crash();
      world.lost =
          (to, peerMessage) ->
              to != leader.seat
                  && (peerMessage instanceof PeerMessage.Endorse
                      || peerMessage instanceof PeerMessage.Blocks);
      // Each of these is a batch of its own, so that the leader takes snapshots.
      for (int post = 0; post < POSTS; post++) {
        world.members.submit(post);
        leader.liar.lie = Lie.STEERS_DRAWS;
        world.run(300);
      }
      late.start();
      world.run(5000);
      assertThat(leader.height()).isPositive();
      assertThat(world.honest()).extracting(Machine::height).containsOnly(0L);

      leader.scrap();
      world.lost = (to, peerMessage) -> false;
      world.settle();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OMITS_PROPOSALS", "OMITS_NOTICES", "CALLS_TIME_EARLY"})
  void aLeaderCannotHaveAMemberTimedOut(Lie lie) {
    try (World world = World.ofFour(4, OnDisagreement.OUTVOTE)) {
      world.leader().liar.lie = lie;
      world.post(POSTS);

      assertThat(world.settle().incidents()).containsEntry(Incident.TIME_OUTS, 0L);
      assertThat(world.members.outcomes).anyMatch(outcome -> outcome.monitor() != null);
    }
  }

  @Test
  void noCallTimesOutWhileItsNoticeWaitsForACertificate() {
    try (World world = World.ofFour(7, OnDisagreement.OUTVOTE)) {
      Machine leader = world.leader();
      IntStream.range(0, POSTS).forEach(world.members::submit);
      world.await(
          "nobody is called", () -> !leader.banker().bank().rulebook().openCalls().isEmpty());
      world.lost = (to, peerMessage) -> peerMessage instanceof PeerMessage.Endorse;
      world.run(10_000);
      world.lost = (to, peerMessage) -> false;

      assertThat(world.settle().incidents()).containsEntry(Incident.TIME_OUTS, 0L);
    }
  }

  @Test
  void aBankerThatIsFedOtherBatchesKeepsItsSeatAndTheCertifiedLedger() {
    try (World world = World.ofFour(5, OnDisagreement.OUTVOTE)) {
      world.leader().liar.lie = Lie.FEEDS_ANOTHER_BATCH;
      world.post(POSTS);
      world.settle();

      assertThat(world.honest()).hasSize(3).allMatch(m -> m.banker().health().expelled().isEmpty());
    }
  }

  @Test
  void aPostIsDecidedWithinFiveSecondsOfTheLeadersDeath() {
    for (long seed = 1; seed <= 12; seed++) {
      try (World world = World.ofFour(seed, OnDisagreement.OUTVOTE)) {
        world.post(1);
        world.run(world.random.nextInt(1000));
        world.leader().crash();
        long death = world.network.now;
        world.post(1);

        assertThat(world.network.now - death).as("seed %d", seed).isLessThanOrEqualTo(5000);
      }
    }
  }

  /** The draws are seeded: without a banker's share they would be as fair, but not the same. */
  private static Result resultWith(Consumer<World> fault, List<Integer> expelled) {
    try (World world = new World(6, 4, OnDisagreement.OUTVOTE, 8, OptionalLong.of(1))) {
      world.post(2);
      fault.accept(world);
      world.post(POSTS);
      Standing standing = world.settle();
      assertThat(world.honest()).allMatch(m -> m.banker().health().expelled().equals(expelled));
      return new Result(world.members.outcomes, standing.balances());
    }
  }
}
