package org.scripwatch.scrip.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RescaleTest {
  private final Rescale rescale = new Rescale(Given.generated("tokens-per-agent=2"));

  @Test
  void isDueOnlyWhenMoreThanAQuarterOff() {
    assertThat(rescale.isDue(100, 149, 100, true)).isTrue();
    assertThat(rescale.isDue(100, 150, 100, true)).isFalse();
    assertThat(rescale.isDue(100, 250, 100, true)).isFalse();
    assertThat(rescale.isDue(100, 251, 100, true)).isTrue();
  }

  @Test
  void waitsForAPostForEachMemberUnlessNobodyCanPay() {
    assertThat(rescale.isDue(100, 10, 99, true)).isFalse();
    assertThat(rescale.isDue(100, 10, 0, false)).isTrue();
  }

  @Test
  void roundsByLargestRemainderAndLeavesZeroAlone() {
    assertThat(rescale.apply(new int[] {0, 1, 2, 0})).containsExactly(0, 3, 5, 0);
  }

  @Test
  void breaksTiesForTheRicherAndThenTheEarlierMember() {
    assertThat(rescale.apply(new int[] {1, 3, 0})).containsExactly(1, 5, 0);
    assertThat(rescale.apply(new int[] {1, 1, 1, 0})).containsExactly(3, 3, 2, 0);
  }

  @Test
  void clipsAtTheCap() {
    assertThat(rescale.apply(new int[] {0, 0, 0, 0, 1})).containsExactly(0, 0, 0, 0, 9);
  }

  @Test
  void givesEveryoneTheAverageWhenNothingIsLeft() {
    assertThat(rescale.apply(new int[3])).containsExactly(2, 2, 2);
  }
}
