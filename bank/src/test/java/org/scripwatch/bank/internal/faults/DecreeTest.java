package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.EpochProof;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

class DecreeTest {
  private static final String NO_POSTS = "norms: [{id: no-posts, forbid: {terms: [post]}}]";

  @Test
  void aBankGrowsToFourAndLosesAllButOneWhilePostsFlow() {
    try (World world = governed()) {
      world.network.trouble = 0.05;
      world.post(3);
      for (int seat = 1; seat < 4; seat++) {
        seat(world, seat, seat != 2);
        world.post(1);
      }
      assertThat(council(world).seats()).containsOnlyKeys(0, 1, 2, 3);
      world.settle();
      world.machines.forEach(Machine::crash);
      world.machines.forEach(Machine::start);
      world.machines.get(0).crash();
      world.post(1);
      unseat(world, 0, 1);
      unseat(world, world.leader().seat, 2);
      unseat(world, world.leader().seat, 3);
      world.post(1);
      Machine last = world.leader();
      world.machines.forEach(Machine::crash);
      last.start();
      world.post(1);
      world.settle();
      assertThat(council(world).seats()).containsOnlyKeys(last.seat);
    }
  }

  @Test
  void aPostIsJudgedByTheNormsUnderWhichItWasRecorded() {
    try (World world = governed()) {
      Machine banker = world.leader();
      world.members.submit(0);
      world.await("not recorded", () -> !world.checks.notices.isEmpty());
      world.pass(world.decree(new Command.Enact(1, NO_POSTS)));
      assertThat(world.members.outcomes).isEmpty();
      world.await("undecided", world.members::areServed);
      banker.crash();
      banker.start();
      world.post(2);
      world.settle();

      // The texts are "post 1", "post 2" and "spam 3".
      assertThat(world.members.outcomes)
          .extracting(Notice.Decided::outcome)
          .containsExactly(Outcome.PUBLISHED, Outcome.DISCARDED, Outcome.PUBLISHED);
      assertThat(world.checks.audit(banker).contradictions()).isZero();
    }
  }

  @Test
  void aSuspendedMonitorIsHiredAgainOnlyOnceItsSuspensionIsLifted() {
    try (World world = governed(Scenario.empty().withDefault(Key.SPOT_CHECK_RATE, "1"))) {
      world.members.overlook = true;
      world.post(3);
      Bank bank = world.leader().banker().bank();
      List<String> suspended =
          Members.NAMES.stream()
              .filter(name -> bank.rulebook().isSuspended(bank.indexOf(name)))
              .toList();
      assertThat(suspended).hasSize(1);
      Predicate<Notice> hired =
          notice -> notice instanceof Notice.Hired && suspended.contains(notice.member());

      world.checks.notices.clear();
      world.post(6);
      assertThat(world.checks.notices).noneMatch(hired);
      world.pass(world.decree(new Command.Lift(1, suspended.get(0))));
      // It is passed over by a post with a chance of 3 in 5, so by 30 with one in millions.
      for (int i = 0; i < 36 && world.checks.notices.stream().noneMatch(hired); i++) {
        world.post(1);
      }
      assertThat(world.checks.notices).anyMatch(hired);
      world.settle();
    }
  }

  @Test
  void whatCannotBeDecreedIsRefusedWithItsReason() {
    try (World world = governed()) {
      Signed first = world.decree(new Command.Enact(5, NO_POSTS));
      world.pass(first);
      Pass another =
          Pass.issue(world.secret.member("a"), world.founding.community(), Pass.Kind.BANKER, 1);
      Map<Signed, String> reasons =
          Map.of(
              world.decree(new Command.Enact(4, NO_POSTS)), "later number",
              world.decree(new Command.Enact(6, "norms: 3")), "the decree's norms",
              world.decree(new Command.Lift(6, "a")), "a is not suspended",
              world.decree(new Command.Lift(6, "z")), "no member is called z",
              world.decree(new Command.Unseat(6, "z")), "no banker is called z",
              world.decree(new Command.Unseat(6, "banker-0")), "the last banker",
              world
                      .secret
                      .banker(Founding.OPERATOR)
                      .sign(world.founding.community(), new Command.Enact(6, NO_POSTS)),
                  "signature is wrong",
              application(world, 0, world.passFor(Pass.Kind.BANKER, 0)), "taken before",
              application(world, 2, world.passFor(Pass.Kind.BANKER, 1)), "not for this seat",
              application(world, 1, another), "not for this seat");
      Banker banker = world.leader().banker();
      Bank copy = new Bank(world.founding);
      banker.settledBlocks(1).forEach(block -> block.replayOn(copy));

      reasons.forEach(
          (decree, reason) -> {
            assertThat(banker.admit(decree).orElse("")).contains(reason);
            assertThat(copy.objection(decree).isEmpty() && copy.apply(decree)).as(reason).isFalse();
          });
      assertThat(copy.apply(first)).as("a replay").isFalse();
    }
  }

  @Test
  void anEpochIsLearntOnlyInItsTurnAndAsItWasSealed() {
    try (World world = governed()) {
      world.pass(world.decree(new Command.Enact(1, NO_POSTS)));
      world.pass(world.decree(new Command.Enact(2, Members.NORMS.definition())));
      List<EpochProof> real = world.leader().banker().epochProofs(0);
      Seals seals = new Seals(world.founding);
      List<String> retried = new ArrayList<>();

      assertThat(seals.postpones(real.get(1).seal(), () -> retried.add("once"))).isTrue();
      assertThat(seals.learn(real.get(1))).isFalse();
      assertThat(seals.learn(new EpochProof(real.get(1).epoch(), real.get(0).seal()))).isFalse();
      assertThat(retried).isEmpty();
      assertThat(seals.learn(real.get(0))).isTrue();
      assertThat(retried).containsExactly("once");
      assertThat(seals.learn(real.get(0))).isFalse();
      assertThat(seals.epochs().norms().check("post")).isPresent();
    }
  }

  private static World governed() {
    return governed(Scenario.empty());
  }

  private static World governed(Scenario scenario) {
    World world = World.live(1, 1, 8, scenario);
    world.checks.notices.clear();
    return world;
  }

  private static void seat(World world, int seat, boolean importsBlocks) {
    Machine newcomer = world.newMachine();
    if (importsBlocks) {
      newcomer.banker().importBlocks(world.leader().banker().settledBlocks(1));
    }
    world.members.submit(seat);
    world.pass(world.application(seat));
  }

  private static void unseat(World world, int seat, long number) {
    world.members.submit(seat);
    world.pass(world.decree(new Command.Unseat(number, council(world).nameOf(seat))));
    world.await("posts are undecided", world.members::areServed);
    world.run(3000);
    assertThat(world.leader().banker().bank().council().seats()).doesNotContainKey(seat);
  }

  private static Signed application(World world, int seat, Pass pass) {
    Identity identity = world.secret.banker(BankerIdentity.nameOf(seat));
    return new BankerIdentity(world.founding, seat, identity, Optional.of(pass))
        .application()
        .orElseThrow();
  }

  private static Council council(World world) {
    return world.checks.seals.epochs().council();
  }
}
