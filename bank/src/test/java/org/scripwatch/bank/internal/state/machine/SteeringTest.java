package org.scripwatch.bank.internal.state.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.keys.SeededSecret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** What a dishonest banker can and cannot do to a draw, on a bank of four seats with no network. */
class SteeringTest {
  private static final int LIAR = 3;

  private final Secret secret = SeededSecret.of(1);
  private final List<Identity> seats =
      IntStream.range(0, 4).mapToObj(i -> secret.banker("banker-" + i)).toList();
  private final List<Identity> members =
      IntStream.range(0, 10).mapToObj(i -> secret.member("m" + i)).toList();
  private Bank bank;
  private long index;

  @Test
  void nothingButSharesTakesEffectWhileADrawIsOpen() {
    post(Scenario.empty());
    Identity newcomer = secret.member("newcomer");
    Command join = new Command.Join(1, newcomer.publicKey().toString(), "");
    IntStream.range(0, LIAR).forEach(this::reveal);

    assertThat(apply(newcomer, join)).isFalse();
    assertThat(apply(members.get(1), new Command.Leave(2))).isFalse();
    assertThat(apply(members.get(1), new Command.Submit(1, "", "post"))).isFalse();
    assertThat(apply(secret.operator(), new Command.Unseat(1, "banker-0"))).isFalse();
    reveal(LIAR);
    assertThat(apply(newcomer, join)).isTrue();
  }

  @Test
  void theCandidatesAfterARefusalComeFromADrawOfTheirOwn() {
    post(Scenario.empty());
    Notice.Called first = called(draw()).get(0);

    apply(secret.member(first.member()), new Command.Refuse(first.call()));
    assertThat(called(close())).isEmpty();
    assertThat(called(draw())).hasSize(2);
  }

  @Test
  void soDoesTheRecipientOfAFeeThatIsDueOnlyAtTheHire() {
    post(Scenario.empty().with(Key.SETTING, "strategic").with(Key.MIN_CHECK_RATE, "1"));
    Notice.Called call = called(draw()).get(0);
    Identity monitor = secret.member(call.member());
    int before = bank.rulebook().balanceOf(0);

    apply(monitor, new Command.Propose(call.call()));
    assertThat(apply(monitor, new Command.Verdict(call.call(), null))).isFalse();
    close();
    assertThat(bank.rulebook().balanceOf(0)).isEqualTo(before);
    draw();
    assertThat(bank.rulebook().balanceOf(0)).isEqualTo(before - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aLiarVetoesOnePostOnceAndAtMostOnceMoreForEachDrawThatAnHonestBankerMisses(int misses) {
    post(Scenario.empty());
    int vetoes = 0;
    for (int honest = 0; honest <= misses; honest++) {
      if (honest > 0) {
        redrawWithout(honest - 1);
      }
      while (vetoes < 100
          && bank.councilState().beacon().shareAwaited(LIAR).isPresent()
          && (honest == misses || honest > 1)) {
        redrawWithout(LIAR);
        vetoes++;
      }
    }
    assertThat(vetoes).isBetween(1, 1 + misses);
    assertThat(called(draw())).isNotEmpty();
  }

  private void post(Scenario scenario) {
    bank =
        new Bank(
            new Founding(
                new Founding.Charter(
                    "test",
                    Settings.read(scenario, members.size(), true, warning -> {}),
                    LoneBank.NORMS,
                    OptionalLong.empty()),
                Optional.of(new Founding.Governance(secret.operator().publicKey(), true)),
                seats.stream().map(Founding.Seat::of).toList(),
                members.stream().map(Founding.Member::of).toList()));
    members.forEach(member -> apply(member, new Command.Announce(1, "here", 0)));
    apply(members.get(0), new Command.Submit(1, "", "post"));
    close();
  }

  /** Whoever may commit again then does, the liar first and in a block of its own. */
  private void redrawWithout(int silent) {
    Beacon beacon = bank.councilState().beacon();
    Command redraw = new Command.Redraw(beacon.openDraw().orElseThrow().draw());
    IntStream.range(0, 4).filter(seat -> seat != silent).forEach(this::reveal);
    seats.forEach(seat -> apply(seat, redraw));
    close();
    for (int seat = LIAR; seat >= 0; seat--) {
      Identity banker = seats.get(seat);
      beacon
          .commitmentAllowed(seat)
          .ifPresent(link -> apply(banker, new Command.Commit(link, banker.commitment(link))));
      close();
    }
  }

  private List<Notice> draw() {
    IntStream.range(0, 4).forEach(this::reveal);
    return close();
  }

  private void reveal(int seat) {
    Beacon beacon = bank.councilState().beacon();
    Identity banker = seats.get(seat);
    beacon
        .shareAwaited(seat)
        .ifPresent(
            link ->
                apply(
                    banker,
                    new Command.Reveal(
                        beacon.openDraw().orElseThrow().draw(),
                        banker.share(link),
                        banker.commitment(link + 1))));
  }

  private boolean apply(Identity signer, Command command) {
    return bank.apply(signer.sign(bank.founding().community(), command));
  }

  private List<Notice> close() {
    return bank.closeBlock(++index).map(Block::notices).orElse(List.of());
  }

  private static List<Notice.Called> called(List<Notice> notices) {
    return notices.stream()
        .filter(Notice.Called.class::isInstance)
        .map(Notice.Called.class::cast)
        .toList();
  }
}
