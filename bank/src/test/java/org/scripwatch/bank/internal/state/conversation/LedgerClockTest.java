package org.scripwatch.bank.internal.state.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.SeededSecret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;

class LedgerClockTest {
  private final Council council =
      new Council(
          Hash.ZERO,
          0,
          new TreeMap<>(
              Stream.of(0, 1, 2, 3)
                  .collect(
                      Collectors.toMap(
                          seat -> seat,
                          seat -> Founding.Seat.of(SeededSecret.of(1).banker("b" + seat))))));

  @ParameterizedTest
  @ValueSource(longs = {Long.MIN_VALUE, 0, Long.MAX_VALUE})
  void oneBankerCanNeitherMoveTheTimeNorClaimAnOutage(long lie) {
    LedgerClock clock = new LedgerClock(0);

    assertThat(clock.count(0, new Command.Clock(1, lie, 90), council)).isFalse();
    assertThat(clock.accepts(0, new Command.Clock(1, 5, 91))).isFalse();
    assertThat(clock.count(1, new Command.Clock(1, 100, -1), council)).isFalse();
    assertThat(clock.now()).isZero();
    assertThat(clock.count(2, new Command.Clock(1, 110, -1), council)).isTrue();

    assertThat(clock.now()).isBetween(100L, 110L);
    assertThat(clock.resumedAt()).isNegative();
  }
}
