package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Work that cannot go on says why, and work that cannot help stays small. */
class StallTest {
  @Test
  void aJournalThatIsOlderThanItsLedgerIsRefusedWithARemedy() throws IOException {
    try (World world = World.live(1, 1, 256)) {
      Machine machine = world.machines.get(0);
      Path journal = BankerFiles.journalFile(world.folder, 0);
      world.post(1);
      machine.crash();
      byte[] earlier = Files.readAllBytes(journal);
      machine.start();
      world.post(1);
      machine.crash();
      Files.write(journal, earlier);

      assertThatThrownBy(machine::start)
          .hasMessageContainingAll("journal.db is older than its ledger", "restore");
    }
  }

  @Test
  void aBankerWhoseOldEntryWasEditedHandsItToNobodyAndSaysSo() throws SQLException {
    try (World world = World.live(2, 4, 3)) {
      Machine late = world.nonLeader(1);
      late.crash();
      world.post(6);
      world.run(1000);
      for (Machine machine : world.honest()) {
        machine.crash();
        try (Connection connection =
                DriverManager.getConnection(
                    "jdbc:sqlite:" + BankerFiles.ledgerFile(world.folder, machine.seat));
            Statement statement = connection.createStatement()) {
          statement.executeUpdate("UPDATE entries SET line = replace(line, 'post 1.', 'edited')");
        }
        machine.start();
      }
      List<Machine> edited = world.honest();
      late.start();

      assertThatThrownBy(() -> world.run(20_000))
          .hasMessageContainingAll("an honest banker stopped", "damaged");
      assertThatThrownBy(() -> edited.get(0).banker().settledBlocks(1))
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void aCommandWhoseSignerHasGoneIsNotHeldAgainstTheLeader() {
    try (World world = World.live(3, 4, 256)) {
      List<Machine> holders = List.of(world.nonLeader(1), world.nonLeader(3));
      Machine gone = world.nonLeader(2);
      Identity signer = world.secret.banker("banker-" + gone.seat);
      world.lost = (to, message) -> message instanceof PeerMessage.Forward;
      holders.forEach(
          holder ->
              holder.admit(
                  signer.sign(world.founding.community(), new Command.Remind(7 + holder.seat))));
      world.pass(world.unseating(gone.seat, 1));
      world.lost = (to, message) -> false;
      world.run(5000);

      assertThat(
              world.runUntil(
                  () -> holders.stream().anyMatch(holder -> holder.state() == Health.State.WAITING),
                  20_000))
          .isFalse();
    }
  }

  @Test
  void aMemberWhoLeavesOutTheLeaderDoesNotPassForAnOutage() {
    try (World world =
        new World(
            4,
            3,
            OnDisagreement.OUTVOTE,
            256,
            OptionalLong.empty(),
            Optional.of(Scenario.empty()),
            Founding.LATEST_FORMAT,
            Optional.of(new MessageRules(MessageRules.OnViolation.FLAG, 20_000)))) {
      world.await("not welcomed", world.members::areWelcome);
      world.post(1);
      world.run(25_000);
      world.orders.orElseThrow().open();
      for (int call = 1000; call < 1004; call++) {
        world
            .nonLeader(1)
            .admit(
                world
                    .secret
                    .member("f")
                    .sign(world.founding.community(), new Command.Refuse(call)));
        world.run(4000);
      }

      assertThat(world.leader().banker().bank().conversations().orElseThrow().nextVote())
          .as("the deadline of 10 s has been checked")
          .isEqualTo(Long.MAX_VALUE);
    }
  }
}
