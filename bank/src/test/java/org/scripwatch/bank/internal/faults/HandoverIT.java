package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** Seats change hands, and the bank neither sticks nor loses what members were told. */
class HandoverIT {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theBankGoesOnWhenItsLeaderIsUnseatedAndItsLastSignatureIsLost(int bankers) {
    for (long seed = 1; seed <= (bankers == 2 ? 12 : 2); seed++) {
      try (World world = World.live(seed, bankers, 256)) {
        world.post(1);
        world.run(2000 + world.random.nextInt(1000));
        Machine old = world.leader();
        int[] toLose = {1};
        world.lost =
            (to, peerMessage) ->
                peerMessage instanceof PeerMessage.Endorse e
                    && e.endorsement().signatures().containsKey(old.seat)
                    && toLose[0]-- > 0;
        world.pass(world.unseating(old.seat, 1));
        world.run(5000);
        world.post(1);
        world.settle();
        assertThat(world.checks.seals.epochs().council().seats()).hasSize(bankers - 1);
      }
    }
  }

  @Test
  void aNewcomerWithAGapInItsLedgerCertifiesNothingUntilItHasFilledIt() {
    try (World world = World.live(1, 1, 8)) {
      world.post(10);
      Machine old = world.machines.get(0);
      Machine newcomer = world.newMachine();
      newcomer.banker().importBlocks(old.banker().settledBlocks(1).subList(0, 5));
      world.lost = (to, peerMessage) -> peerMessage instanceof PeerMessage.Blocks;
      world.pass(world.application(newcomer.seat));
      Signed unseating = world.unseating(old.seat, 1);
      for (int second = 0; second < 20; second++) {
        world.machines.forEach(machine -> machine.admit(unseating));
        world.run(1000);
      }
      world.checks.learnEpochs();
      assertThat(world.checks.seals.epochs().followFrom(unseating)).isFalse();

      world.lost = (to, peerMessage) -> false;
      world.pass(unseating);
      world.post(3);
      world.settle();
      assertThat(newcomer.ledger().outcomes(1, 99, 99)).hasSize(13);
    }
  }
}
