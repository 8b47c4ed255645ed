package org.scripwatch.bank.internal.replica.overview;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.replica.LoneBank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

class OverviewTest {
  @TempDir Path folder;

  private static Overview look(LoneBank community, PostHistory history) {
    assertThat(history.catchUp()).isTrue();
    return Overview.of(community.banker, history);
  }

  private static String member(LoneBank community, int turn) {
    var members = community.founding.members();
    return members.get(turn % members.size()).name();
  }

  @Test
  void aPostThatIsOvertakenEntersTheFeedWhenItIsSettled() {
    try (LoneBank community = new LoneBank(folder)) {
      PostHistory history = new PostHistory(community.ledger, new BlockTimes());
      Notice.Hired slow = community.hire(member(community, 0), "slow");
      community.staySilent();
      community.post(member(community, 1), "x".repeat(300) + " spam \uD800");
      assertThat(look(community, history).feed())
          .extracting(SettledPost::text)
          .containsExactly(new Snippet("…" + "x".repeat(199) + " ", "spam", " \uD800"));

      community.deliver(community.sign(slow.member(), new Command.Verdict(slow.call(), null)));
      Overview overview = look(community, history);
      assertThat(overview.feed()).extracting(SettledPost::post).containsExactly(1L, 2L);
      assertThat(overview.outcomes())
          .containsEntry(Outcome.PUBLISHED, 1L)
          .containsEntry(Outcome.DISCARDED, 1L);
      assertThat(overview.violations()).isEqualTo(Map.of("no-spam", 1L));
      StateWriter out = new StateWriter();
      overview.writeTo(out);
      assertThat(Overview.read(new StateReader(out.toBytes()))).isEqualTo(overview);
    }
  }

  @Test
  void theFeedKeepsTheLatestPostsAndIsTheSameAfterARestart() {
    try (LoneBank community = new LoneBank(folder)) {
      PostHistory history = new PostHistory(community.ledger, new BlockTimes());
      for (int post = 1; post <= 105; post++) {
        community.post(member(community, post), "text " + post);
        history.catchUp();
      }
      Overview overview = look(community, history);
      assertThat(overview.outcomes())
          .containsEntry(Outcome.PUBLISHED, (long) community.notices(Notice.Decided.class).size());
      assertThat(overview.feed())
          .hasSize(Overview.MOST_POSTS)
          .allSatisfy(post -> assertThat(post.text().after()).isEqualTo("text " + post.post()));
      assertThat(look(community, new PostHistory(community.ledger, new BlockTimes())))
          .isEqualTo(overview);
    }
  }

  @Test
  void onlyBlocksThatABankerSawComeHaveATime() {
    BlockTimes times = new BlockTimes();
    times.note(5, 1000, false);
    times.note(8, 2000, true);
    times.note(10, 3000, true);
    times.note(10, 4000, true);
    assertThat(LongStream.of(5, 8, 9, 10, 11).map(times::of))
        .containsExactly(0L, 0L, 3000L, 3000L, 0L);

    for (long height = 11; height < 30_000; height++) {
      times.note(height, 1000 * height, true);
    }
    assertThat(LongStream.of(9, 29_000).map(times::of)).containsExactly(0L, 29_000_000L);
  }
}
