package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.replica.news.News;
import org.scripwatch.bank.internal.replica.news.NewsArchive;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Command;

/** A replay must give just what subscribers were told at the time. */
class NewsArchiveTest {
  @TempDir Path folder;

  @Test
  void eachBlockGivesTheSameNoticesAndSealsAgainAndRecentOnesAreNear() {
    try (LoneBank bank = new LoneBank(folder)) {
      for (int post = 0; post < 120; post++) {
        bank.post(LoneBank.NAMES.get(post % 6), post % 7 == 0 ? "spam" : "post " + post);
      }
      NewsArchive archive = bank.banker.archive();
      long height = bank.ledger.height();
      assertThat(height).isGreaterThan(256);

      assertThat(replay(bank, 1)).isEqualTo(bank.news).hasSizeGreaterThan(90);
      for (long post : List.of(1L, 50L, 120L, 121L)) {
        assertThat(replay(bank, archive.firstBlockFor(post)))
            .containsAll(bank.news.stream().filter(item -> item.post() >= post).toList());
      }
      assertThat(archive.firstBlockFor(120)).isGreaterThan(height - 128);
      archive.replayTowards(new TreeSet<>());
      assertThat(archive.replayTowards(new TreeSet<>(Set.of(height))).orElseThrow().block())
          .isGreaterThan(height - 64);
    }
  }

  @Test
  void aPostThatIsErasedInTheMiddleOfAReplayIsLeftOut() {
    try (LiveBank live = new LiveBank(folder, false)) {
      LoneBank bank = live.community;
      live.post("a", "harmless");
      long post = live.post("b", "my address").post();
      live.post("c", "harmless too");
      long settled = bank.ledger.outcomes(post, post, 1).get(0).block();
      NavigableSet<Long> wanted = new TreeSet<>(Set.of(settled));
      for (long block = 1; block < settled; block++) {
        assertThat(bank.banker.archive().replayTowards(wanted).orElseThrow().block())
            .isEqualTo(block);
      }

      bank.deliver(bank.operator.sign(bank.founding.community(), new Command.Erase(1, post)));

      assertThat(replay(bank, settled)).containsExactly(bank.news.get(2));
    }
  }

  @Test
  void breachesAreReplayedAndMessagesAreNot() {
    try (Market market = Market.live(Founding.LATEST_FORMAT, folder)) {
      market.deal("k");
      market.pass(31_000);

      assertThat(replay(market.community, 1)).isEqualTo(market.community.news).hasSize(1);
    }
  }

  private static List<News.Item> replay(LoneBank bank, long from) {
    List<News.Item> items = new ArrayList<>();
    for (long next = from; next <= bank.ledger.height(); ) {
      News news = bank.banker.archive().replayTowards(new TreeSet<>(Set.of(next))).orElseThrow();
      if (news.block() == next) {
        items.addAll(news.items());
        next++;
      }
    }
    return items;
  }
}
