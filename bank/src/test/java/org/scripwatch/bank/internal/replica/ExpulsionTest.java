package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Objections;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.Outcome;

/** The operator expels a member. */
class ExpulsionTest {
  @TempDir Path folder;

  private static Optional<String> expel(LoneBank community, long number, String member) {
    return community.deliver(
        community.operator.sign(
            community.founding.community(), new Command.ExpelMember(number, member)));
  }

  @Test
  void itsPostsInFlightSettleEvenWithoutATokenAndItCanStillHearHow() {
    try (LiveBank live = new LiveBank(folder, false)) {
      LoneBank community = live.community;
      List<Signed> posts =
          IntStream.range(0, 4).mapToObj(post -> community.submit("a", "hello")).toList();
      assertThat(community.notices(Notice.Waiting.class)).isNotEmpty();

      assertThat(expel(community, 1, "a")).isEmpty();
      Signed late = community.sign("a", new Command.Submit(5, "", "one more"));
      assertThat(community.deliver(late)).contains(Objections.EXPELLED);
      for (int tick = 0; tick < 500 && live.bank().roster().find("a") != null; tick++) {
        community.play();
        live.pass(LiveBank.PACE.timeUnit());
      }

      assertThat(live.bank().standing().balances()).doesNotContainKey("a");
      assertThat(community.notices(Notice.Decided.class))
          .hasSize(4)
          .allMatch(post -> post.outcome() == Outcome.PUBLISHED);
      assertThat(community.deliver(late)).contains(Objections.EXPELLED);
      assertThat(community.deliver(posts.get(3))).isEmpty();
      assertThat(community.notices(Notice.Decided.class))
          .filteredOn(post -> post.sequence() == 4)
          .hasSize(2);
    }
  }

  @Test
  void itsObligationsAreStillChecked() {
    try (Market market = Market.live(Founding.LATEST_FORMAT, folder)) {
      market.deal("k");
      assertThat(expel(market.community, 1, "b")).isEmpty();
      assertThat(market.bank().roster().find("b")).isNull();
      market.pass(31_000);

      assertThat(market.breaches())
          .extracting(Notice.Breached::receivers)
          .containsExactly(List.of("b"));
    }
  }

  @Test
  void aHiredMonitorThatIsExpelledIsReplaced() {
    try (LiveBank live = new LiveBank(folder, false)) {
      String monitor = live.community.hire("a", "spam").member();
      expel(live.community, 1, monitor);
      live.community.play();

      assertThat(live.community.last(Notice.Decided.class).monitor())
          .isNotNull()
          .isNotEqualTo(monitor);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itsKeyCannotJoinAnOpenCommunityThoughItLeftFirst(boolean leftFirst) {
    try (LiveBank live = new LiveBank(folder, true)) {
      LoneBank community = live.community;
      if (leftFirst) {
        live.leave("a");
      }
      assertThat(expel(community, 1, "a")).isEmpty();

      Identity again = community.secret.member("a");
      for (Optional<Pass> pass : List.of(Optional.<Pass>empty(), Optional.of(live.invite(1)))) {
        assertThat(community.deliver(live.joining(again, pass))).contains(Objections.EXPELLED);
      }
      Command.Join join = new Command.Join(99, again.publicKey().toString(), "");
      Hash id = community.founding.community();
      String signature = again.sign(new Signed(id, "alias", join, "").line());
      assertThat(community.deliver(new Signed(id, "alias", join, signature)))
          .contains(Objections.EXPELLED);
      assertThat(expel(community, 2, "a")).contains("a is expelled already");
      assertThat(expel(community, 2, "z")).contains("no member is called z");

      Identity namesake = Secret.random().member("a");
      assertThat(community.deliver(live.joining(namesake, Optional.empty()))).isEmpty();
      assertThat(community.deliver(again.sign(id, new Command.Announce(100, "here", 0))))
          .contains(Objections.EXPELLED);
      assertThat(live.bank().roster().find("a").key()).isEqualTo(namesake.publicKey());
    }
  }

  @Test
  void aLedgerOfFormat1SaysHowToUpgrade() {
    try (LiveBank live = new LiveBank(folder, false)) {
      Founding old = live.community.founding.inFormat(1);
      Signed decree =
          live.community.operator.sign(old.community(), new Command.ExpelMember(1, "a"));
      Bank bank = new Bank(old);

      assertThat(bank.decrees().obstacle(decree).orElse("")).contains(Founding.WAY_TO_UPGRADE);
      assertThat(bank.apply(decree)).isFalse();
    }
  }
}
