package org.scripwatch.bank.internal.state.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;

class BeaconTest {
  @Test
  void theSeedComesFromTheShareAndIsNotThePublicCommitment(@TempDir Path folder) {
    try (LoneBank community = new LoneBank(folder)) {
      Identity banker = community.secret.banker(LoneBank.BANKER);
      Beacon beacon = new Beacon(community.founding.council(), Founding.LATEST_FORMAT);

      for (long draw = 1; draw <= 3; draw++) {
        beacon.want();
        beacon.openIfWanted(draw);
        beacon.reveal(0, new Command.Reveal(draw, banker.share(draw), banker.commitment(draw + 1)));

        assertThat(beacon.seed())
            .isNotEqualTo(banker.commitment(draw).asLong())
            .isEqualTo(Hash.of("draw\t" + draw + "\t" + banker.share(draw)).asLong());
      }
    }
  }
}
