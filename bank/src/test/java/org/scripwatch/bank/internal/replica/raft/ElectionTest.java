package org.scripwatch.bank.internal.replica.raft;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.storage.Journal;

class ElectionTest {
  private static final List<Integer> SEATS = List.of(0, 1, 2, 3);

  private static final class NoReader implements LocalRaftNode.Reader {
    @Override
    public void take(long index, byte[] batch) {}

    @Override
    public byte[] snapshot() {
      return new byte[0];
    }

    @Override
    public void install(long index, byte[] snapshot) {}
  }

  @Test
  void aLeaderIsElectedThoughTheLongerLogsHaveTheOlderTerm(@TempDir Path folder) {
    List<LocalRaftNode> orders = new ArrayList<>();
    List<Journal> journals = new ArrayList<>();
    for (int seat : SEATS) {
      Journal.create(folder.resolve("journal-" + seat));
      Journal journal = Journal.open(folder.resolve("journal-" + seat));
      journals.add(journal);
      JournalStore store = new JournalStore(journal);
      boolean longer = seat < 2;
      store.persistAndFlushTerm(
          RaftLogFormat.MODEL
              .createRaftTermPersistentStateBuilder()
              .setTerm(longer ? 1 : 5)
              .build());
      if (longer) {
        store.persistLogEntries(
            List.of(
                RaftLogFormat.MODEL
                    .createLogEntryBuilder()
                    .setIndex(1)
                    .setTerm(1)
                    .setOperation(new byte[0])
                    .build()));
      }
      orders.add(
          new LocalRaftNode(
              seat,
              new RaftGroup(0, 0, SEATS),
              journal,
              256,
              new Random(seat),
              new NoReader(),
              (to, message) -> orders.get(to).receive(seat, message)));
    }
    for (long now = 0; now < 10_000; now += 10) {
      for (LocalRaftNode order : orders) {
        order.run(now);
      }
    }
    journals.forEach(Journal::close);

    assertThat(orders.stream().map(LocalRaftNode::leader).distinct()).singleElement().isIn(0, 1);
  }
}
