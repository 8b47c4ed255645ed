package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.state.machine.Vetoes;

class FairDrawIT {
  /** A fair die of eight faces exceeds this once in a thousand experiments. */
  private static final double CRITICAL = 24.32;

  @Test
  void drawsStayUniformWhileABankerVetoesAllThatItDislikes() {
    assertThat(new Vetoes().apply(1)).isLessThan(CRITICAL);
  }

  /** One veto in 66 draws shifts 1/132 of them, so the statistic is expected to be about 76. */
  @Test
  void theyWouldNotIfItsBanDidNotGrow(@TempDir Path folder) throws Exception {
    PatchedProduct fixedBan =
        new PatchedProduct(
            folder,
            new PatchedProduct.Patch(
                "state/machine/Beacon.java", "MOST_DOUBLINGS = \\d+", "MOST_DOUBLINGS = 0"));

    assertThat((Double) fixedBan.copyOf(Vetoes.class).apply(1)).isGreaterThan(CRITICAL);
  }
}
