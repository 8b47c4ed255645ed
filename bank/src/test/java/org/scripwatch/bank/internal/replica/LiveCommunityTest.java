package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.replica.commands.CommandPool;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Incident;

/** Members come and go at a real banker. Each test ends with an audit. */
class LiveCommunityTest {
  private LiveBank live;
  private LoneBank community;

  @BeforeEach
  void found(@TempDir Path folder) {
    live = new LiveBank(folder, true);
    community = live.community;
  }

  @AfterEach
  void audit() {
    live.close();
  }

  @Test
  void anInvitationAdmitsOneNewcomerOnce(@TempDir Path folder) {
    try (LiveBank gated = new LiveBank(folder, false)) {
      LoneBank bank = gated.community;
      Identity gus = bank.secret.member("gus");
      Optional<Pass> pass = Optional.of(gated.invite(1));
      assertThat(bank.deliver(gated.joining(gus, Optional.empty())).orElseThrow())
          .contains("needs an invitation");
      assertThat(bank.deliver(gated.joining(gus, Optional.of(live.invite(1)))).orElseThrow())
          .contains("not valid");
      assertThat(bank.deliver(gated.joining(Secret.random().member("a"), pass)).orElseThrow())
          .contains("name is taken");
      Signed join = gated.joining(gus, pass);
      assertThat(bank.deliver(join)).isEmpty();
      assertThat(bank.deliver(join)).isEmpty();
      assertThat(bank.standing().balances()).hasSize(7).containsEntry("gus", 0);
      assertThat(bank.deliver(gated.joining(bank.secret.member("hal"), pass)).orElseThrow())
          .contains("has been used");
      gated.leave("gus");
      assertThat(bank.deliver(join).orElseThrow()).contains("has been used");
    }
  }

  @Test
  void aClosedCommunityRefusesLeavers(@TempDir Path folder) {
    try (LoneBank closed = new LoneBank(folder)) {
      assertThat(closed.deliver(closed.sign("a", new Command.Leave(1))).orElseThrow())
          .contains("closed");
    }
  }

  @Test
  void leavingAndReturningGainsNothing() {
    Signed firstJoin = live.enter("gus");
    live.post("gus", "hello");
    for (int time = 0; time < 3; time++) {
      live.leave("gus");
      long position = community.standing().position();
      community.deliver(firstJoin);
      assertThat(community.standing().position()).isEqualTo(position);
      live.enter("gus");
      assertThat(community.standing().balances()).containsEntry("gus", 0);
      assertThat(live.bank().indexOf("gus")).isEqualTo(6);
      assertThat(live.bank().lastSequence(6)).as("so its first post stays spent").isEqualTo(1);
    }
  }

  @Test
  void aLeaversPostIsSettledFirstAndItsNameMayGoToAnotherKey() {
    community.submit("a", "goodbye");
    live.leave("a");
    assertThat(community.standing().balances()).containsKey("a");
    assertThat(community.deliver(community.sign("a", new Command.Submit(2, "", "more"))))
        .contains("the member is leaving");
    community.play();
    assertThat(community.last(Notice.Decided.class).outcome()).isEqualTo(Outcome.PUBLISHED);
    assertThat(community.standing().balances()).doesNotContainKey("a");
    assertThat(community.standing().supply().withdrawn()).isEqualTo(1);
    assertThat(live.bank().addressOf("a")).contains("a@town");

    Identity heir = Secret.random().member("a");
    community.deliver(live.joining(heir, Optional.empty()));
    community.deliver(
        heir.sign(community.founding.community(), new Command.Announce(99, "x@y", 0)));
    Signed post = heir.sign(community.founding.community(), new Command.Submit(1, "", "hello"));
    community.deliver(post);
    community.deliver(post);
    assertThat(community.notices(Notice.Decided.class)).as("no outcome of a namesake").hasSize(1);
    live.pass(LiveBank.PACE.deadline());
    assertThat(community.ledger.find("a", 1).orElseThrow().notice().post()).isEqualTo(2);
  }

  @Test
  void itKeepsWorkingWhenItTriplesAndWhenTwoThirdsLeave() {
    List<String> names = new ArrayList<>(LoneBank.NAMES);
    IntStream.range(0, 12).forEach(i -> names.add("new-" + i));
    names.subList(6, 18).forEach(live::enter);
    assertThat(community.standing().supply().units()).isEqualTo(12);
    everybodyPosts(names);
    assertThat(community.standing().supply().rescales()).isEqualTo(1);
    assertThat(community.standing().supply().units()).isGreaterThan(18);

    names.subList(0, 12).forEach(live::leave);
    everybodyPosts(names.subList(12, 18));
    assertThat(community.standing().balances()).hasSize(6);
    assertThat(community.standing().supply().units()).isBetween(9L, 15L);
  }

  private void everybodyPosts(List<String> names) {
    for (String name : names) {
      boolean bad = names.indexOf(name) % 5 == 4;
      assertThat(live.post(name, bad ? "spam" : "hello").outcome())
          .isEqualTo(bad ? Outcome.DISCARDED : Outcome.PUBLISHED);
    }
  }

  @Test
  void silentMembersAreAwayAndThenVotedOutUnlessTheyReturn() {
    community.answer = call -> Optional.empty();
    community.submit("a", "hello");
    for (int time = 0; time < 15; time++) {
      live.pass(LoneBank.TIME_OUT);
    }
    assertThat(community.notices(Notice.Called.class).stream().distinct()).hasSize(3 * 5);
    assertThat(community.notices(Notice.Absent.class).stream().distinct().map(Notice::member))
        .containsExactlyInAnyOrder("b", "c", "d", "e", "f");
    assertThat(community.notices(Notice.Absent.class)).as("repeated").hasSizeGreaterThan(5);

    community.staySilent();
    community.answer = call -> Optional.of(new Command.Propose(call));
    live.announce("b");
    live.announce("c");
    community.play();
    assertThat(community.last(Notice.Decided.class).monitor()).isIn("b", "c");
    live.pass(LiveBank.PACE.leaveAfter().dividedBy(2));
    assertThat(community.standing().balances()).hasSize(6);
    live.pass(LiveBank.PACE.leaveAfter().dividedBy(2));
    assertThat(community.standing().balances()).containsOnlyKeys("a", "b", "c");
  }

  @Test
  void aWaitingPostBringsOneTickInEachTimeUnitUntilItExpires() {
    community.answer = call -> Optional.of(new Command.Refuse(call));
    live.pass(Duration.ofMinutes(1));
    community.submit("a", "hello");
    community.play();
    for (long ticks = 0; ticks < 3; ticks++) {
      assertThat(community.standing().incidents()).containsEntry(Incident.TICKS, ticks);
      live.pass(LiveBank.PACE.timeUnit());
      community.play();
    }
    assertThat(community.notices(Notice.Decided.class)).isEmpty();
    live.pass(LiveBank.PACE.deadline());
    assertThat(community.last(Notice.Decided.class).outcome()).isEqualTo(Outcome.EXPIRED);
  }

  @Test
  void aFloodIsHeldToItsShareAndOthersPostMeanwhile() {
    flood();
    assertThat(live.bank().lastSequence(0)).isEqualTo(Limits.POSTS_IN_FLIGHT);
    community.submit("b", "hello");
    community.play();
    assertThat(community.notices(Notice.Decided.class)).anyMatch(post -> post.member().equals("b"));

    for (int second = 0; second < 30; second++) {
      live.pass(LiveBank.PACE.timeUnit());
      community.play();
    }
    assertThat(live.bank().roomForPosts(0)).isGreaterThan(10);
    flood();
    assertThat(live.bank().lastSequence(0)).isEqualTo(LiveBank.PACE.postsPerMinute());
    live.pass(Duration.ofMinutes(1));
    flood();
    assertThat(live.bank().lastSequence(0)).isGreaterThan(LiveBank.PACE.postsPerMinute());
  }

  private void flood() {
    long last = live.bank().lastSequence(0);
    for (long sequence = last + 1; sequence <= last + 100; sequence++) {
      community.banker.admit(community.sign("a", new Command.Submit(sequence, "", "more")));
    }
    live.pass(Duration.ZERO);
  }

  @Test
  void aKeysShareOfThePoolIsBoundedAndLeavesRoomForItsAnswers() {
    CommandPool pool = new CommandPool();
    var key = community.secret.member("a").publicKey();
    Signed post = community.sign("a", new Command.Submit(1, "", "x".repeat(1 << 20)));
    List<Signed> copies =
        IntStream.range(0, 4)
            .mapToObj(i -> new Signed(post.community(), "a", post.command(), "" + i))
            .toList();
    copies.forEach(copy -> pool.add(copy, key, 0));
    assertThat(pool.hasRoom(key, post)).isFalse();
    assertThat(pool.hasRoom(key, community.sign("a", new Command.Refuse(1)))).isTrue();
    assertThat(pool.hasRoom(community.secret.member("b").publicKey(), post)).isTrue();
    pool.markOrdered(copies.get(0), true);
    assertThat(pool.hasRoom(key, post)).isTrue();
  }
}
