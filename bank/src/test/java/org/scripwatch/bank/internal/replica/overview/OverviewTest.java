package org.scripwatch.bank.internal.replica.overview;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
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
    assertThat(history.catchUp(community.ledger)).isTrue();
    return Overview.of(
        community.banker.bank(),
        community.ledger,
        history,
        new Overview.Now(community.banker.stopwatch(), 0));
  }

  private static String member(LoneBank community, int turn) {
    var members = community.founding.members();
    return members.get(turn % members.size()).name();
  }

  @Test
  void aPostThatIsOvertakenEntersTheFeedWhenItIsSettled() {
    try (LoneBank community = new LoneBank(folder)) {
      PostHistory history = new PostHistory(community.founding);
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
      PostHistory history = new PostHistory(community.founding);
      for (int post = 1; post <= 105; post++) {
        community.post(member(community, post), "text " + post);
        history.catchUp(community.ledger);
      }
      Overview overview = look(community, history);
      assertThat(overview.outcomes())
          .containsEntry(Outcome.PUBLISHED, (long) community.notices(Notice.Decided.class).size());
      assertThat(overview.feed())
          .hasSize(Overview.MOST_POSTS)
          .allSatisfy(post -> assertThat(post.text().after()).isEqualTo("text " + post.post()));
      assertThat(look(community, new PostHistory(community.founding))).isEqualTo(overview);
    }
  }
}
