package org.scripwatch.bank.internal.faults;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.scripwatch.bank.internal.storage.BankerFiles;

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
}
