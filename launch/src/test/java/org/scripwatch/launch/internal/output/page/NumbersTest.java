package org.scripwatch.launch.internal.output.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void roundingNeverClaimsAllOrNone() {
    assertThat(Stream.of(0.0, 0.00001, 0.125, 0.5, 0.99999, 1.0, null).map(Numbers::percent))
        .containsExactly("0%", "<0.1%", "12.5%", "50%", ">99.9%", "100%", "undefined");
  }

  @Test
  void decimalsLoseOnlyTheZerosAfterThePoint() {
    assertThat(Stream.of(0.0, 100.0, 1200.5, 10.0 / 3).map(Numbers::decimal))
        .containsExactly("0", "100", "1,200.5", "3.33");
  }
}
