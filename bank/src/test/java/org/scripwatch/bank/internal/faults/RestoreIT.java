package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

class RestoreIT {
  @ParameterizedTest
  @EnumSource(names = {"SIGNS_TWICE", "WITHHOLDS_REVEALS", "CALLS_TIME_EARLY"})
  void aBankRestoredAtAnyBlockGoesOnAsTheOriginal(Lie lie) {
    try (World world = World.ofFour(1, OnDisagreement.OUTVOTE)) {
      world.nonLeader(1).liar.lie = lie;
      world.network.trouble = 0.2;
      for (int post = 0; post < 12; post++) {
        world.members.submit(post % 2);
        world.run(500);
      }
      world.network.trouble = 0;
      world.settle();
      Ledger ledger = world.honest().get(0).ledger();

      Bank original = new Bank(world.founding);
      List<Bank> restored = new ArrayList<>();
      for (long number = 1; number <= ledger.height(); number++) {
        StoredBlock stored = ledger.storedBlock(number);
        Block block = stored.replayOn(original).orElseThrow();
        for (Bank bank : restored) {
          assertThat(stored.replayOn(bank).map(Block::notices)).contains(block.notices());
        }
        StateWriter out = new StateWriter();
        new Snapshot(stored.certificate(), block.image()).writeTo(out);
        restored.add(Bank.restore(world.founding, Snapshot.read(new StateReader(out.toBytes()))));
        assertThat(restored).extracting(RestoreIT::view).containsOnly(view(original));
      }
      assertThat(restored).hasSizeGreaterThan(20);
    }
  }

  /** What a banker reads from the bank, beyond the state's digest. */
  private static String view(Bank bank) {
    Rulebook rules = bank.rulebook();
    return List.of(
            bank.standing(),
            bank.settledThrough(),
            bank.image().digest(),
            rules.openCalls(),
            rules.needsTick(),
            rules.ticksSinceSettlement(),
            bank.councilState().beacon().openDraw())
        .toString();
  }
}
