package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.scrip.Outcome.UNFUNDED;
import static org.scripwatch.scrip.internal.rules.Given.generated;
import static org.scripwatch.scrip.internal.rules.Given.real;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.scripwatch.scrip.internal.settings.Settings;

/** What holds in whatever order the inputs come. {@link Interleaving} keeps the books. */
class InvariantsTest {
  private static final int INPUTS = 400;

  @Provide
  Arbitrary<Settings> settings() {
    return Combinators.combine(
            Arbitraries.of("inadvertent", "strategic"),
            Arbitraries.of("single", "split"),
            Arbitraries.of("1/5", "3/10", "1/2", "2/3", "1/20"),
            Arbitraries.of("1", "3/4"),
            Arbitraries.of("0", "0.3", "1"),
            Arbitraries.of("publish", "hold"),
            Arbitraries.of(
                "agents=2",
                "agents=3 threshold=2 tokens-per-agent=1",
                "agents=5 tokens-per-agent=3.5",
                "agents=12 threshold=3 tokens-per-agent=1.5",
                "agents=30"),
            Arbitraries.of(false, true))
        .as(
            (setting, payout, bad, detection, spot, noVolunteer, size, isReal) -> {
              String pairs =
                  ("setting=%s payout=%s bad-rate=%s detection-rate=%s spot-check-rate=%s"
                          + " when-no-volunteer=%s %s")
                      .formatted(setting, payout, bad, detection, spot, noVolunteer, size);
              return isReal ? real(pairs) : generated(pairs);
            });
  }

  @Property(tries = 500, seed = "1")
  void supplyCapHoldsAndReservationsAreKeptAndEveryPostIsDecidedOnce(
      @ForAll("settings") Settings settings, @ForAll long seed) {
    Interleaving run = new Interleaving(settings, seed, true).play(INPUTS).finish();
    assertThat(run.outcomes).hasSameSizeAs(run.posters);
    assertThat(run.rulebook.openCalls()).isEmpty();
    assertThat(run.rulebook.mayTick()).isFalse();
    if (settings.realPosts()) {
      assertThat(run.outcomes).doesNotContainValue(UNFUNDED);
    }
  }

  @Property(tries = 300, seed = "1")
  void whereNobodyRefusesLoadAndTimeOutsPublishNothingUnchecked(
      @ForAll("settings") Settings settings, @ForAll long seed) {
    Interleaving run = new Interleaving(settings, seed, false).play(INPUTS).finish();
    assertThat(run.outcomes).hasSameSizeAs(run.posters);
  }

  @Property(tries = 60, seed = "1")
  void theSameInputsGiveTheSameEventsAndState(
      @ForAll("settings") Settings settings, @ForAll long seed) {
    Interleaving first = new Interleaving(settings, seed, true).play(INPUTS);
    Interleaving second = new Interleaving(settings, seed, true).play(INPUTS);
    assertThat(second.events).isEqualTo(first.events);
    assertThat(Steps.state(second.rulebook)).isEqualTo(Steps.state(first.rulebook));
    second.play(INPUTS);
    assertThat(Steps.state(second.rulebook)).isNotEqualTo(Steps.state(first.rulebook));
  }
}
