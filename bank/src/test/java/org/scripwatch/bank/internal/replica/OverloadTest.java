package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.scrip.Outcome;

/**
 * What a live bank does with the messages of outboxes when it lacks monitors, tokens or memory. It
 * never accuses for that.
 */
class OverloadTest {
  private static final long DAY = 86_400_000;

  @TempDir Path folder;

  @Test
  void messagesThatNobodyMonitorsExpireAndCountAsUnjudged() {
    try (Nodes nodes = new Nodes(folder)) {
      nodes.market.community.answer = call -> Optional.of(new Command.Refuse(call));
      nodes.north.send("seller", "k", "propose", "buyer", 1);
      nodes.north.send("seller", "k", "propose", "buyer", 9);
      nodes.north.submit();

      waitOutTheDeadline(nodes);

      assertThat(nodes.outcomes()).containsExactly(Outcome.EXPIRED, Outcome.EXPIRED);
      assertThat(nodes.coverage().unjudged()).isEqualTo(Map.of(nodes.north.id.node(), 2L));

      nodes.market.community.answer = call -> Optional.of(new Command.Propose(call, true));
      nodes.north.send("seller", "l", "propose", "buyer", 1);
      nodes.north.submit();
      assertThat(nodes.outcomes()).endsWith(Outcome.DISCARDED);
    }
  }

  @Test
  void messagesThatTheirNodeCannotPayForExpireTogether() {
    try (Nodes nodes = new Nodes(folder, "messages-per-fee", "1", "threshold", "100")) {
      for (int i = 0; i < 500; i++) {
        nodes.north.send("a", "k" + i, "chat", "buyer", 9);
      }
      nodes.north.submit();
      waitOutTheDeadline(nodes);
      long expired = nodes.outcomes().stream().filter(Outcome.EXPIRED::equals).count();
      assertThat(nodes.outcomes()).hasSize(500).containsOnly(Outcome.PUBLISHED, Outcome.EXPIRED);
      assertThat(nodes.coverage().unjudged()).isEqualTo(Map.of(nodes.north.id.node(), expired));
      assertThat(nodes.market.bank().waiting()).isEmpty();
    }
  }

  /** Each order counts twice towards the memory's 40,000, since it also opens an obligation. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"true, 14000", "false, 20500"})
  void aFullMemoryDropsMetObligationsAndGivesUpOthersOnlyAsUndecided(boolean areMet, int orders) {
    String norms =
        "{version: 2, norms: [{id: n, when: {message: {act: order}}, expect: {act: ship, from: receiver, within: 1h}}]}";
    try (Nodes nodes =
        new Nodes(norms, folder, "on-violation", "flag", "messages-per-fee", "100000")) {
      Nodes.Container north = nodes.north;
      for (int i = 0; i < orders; i++) {
        north.time++;
        north.deliver(north, north.send("buyer", "k" + i, "order", "seller", 9), "seller");
        if (areMet && i > 0) {
          north.send("seller", "k" + i, "ship", "buyer", 9);
        }
        if (i % 500 == 499) {
          north.submit();
        }
      }
      assertThat(nodes.market.conversations().upcoming().deadlines()).isLessThan(orders - 500);

      north.time += 3_600_000 - orders + 10;
      north.submit();

      assertThat(nodes.coverage().undecided()).hasSize(areMet ? 0 : 1);
      assertThat(nodes.market.breaches())
          .extracting(Notice.Breached::conversation)
          .isEqualTo(areMet ? List.of("k0") : List.of());
    }
  }

  private static void waitOutTheDeadline(Nodes nodes) {
    for (int i = 0; i < 3; i++) {
      nodes.market.pause(DAY);
      nodes.market.pass(1000);
    }
  }
}
