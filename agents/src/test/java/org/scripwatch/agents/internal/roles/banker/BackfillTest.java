package org.scripwatch.agents.internal.roles.banker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import jade.core.AID;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.agents.internal.platform.acl.NewsPosition;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages.Topic;
import org.scripwatch.bank.internal.replica.LoneBank;

/** A replay on a clock of the test's. */
class BackfillTest {
  private static final AID BANKER = new AID("banker-1@town", AID.ISGUID);
  private static final int POSTS = 24;

  @TempDir Path folder;
  private long now;

  @ParameterizedTest
  @CsvSource({"10, 1", "20000, 20"})
  void itSendsAtMostAThousandMessagesAndAMillionCharactersASecond(int length, int millisEach) {
    try (LoneBank bank = bankWith("x".repeat(length))) {
      Backfill backfill =
          new Backfill(
              bank.banker.archive(),
              new FindingNews(bank.ledger, bank.banker.bank()::epochs),
              () -> now);
      List<Subscription> all =
          List.of(from(bank, 1), from(bank, 1), from(bank, bank.ledger.height() / 2));
      List<Long> sentAt = new ArrayList<>();

      while (backfill
          .work(all, bank.ledger.height(), BANKER, message -> sentAt.add(now))
          .isPresent()) {
        now++;
      }

      assertThat(sentAt).hasSizeBetween(2 * POSTS + 1, 3 * POSTS - 1);
      for (int sent = 0; sent < sentAt.size(); sent++) {
        // One slice may run ahead: 5 ms, and then one more block for each subscriber.
        assertThat(sentAt.get(sent))
            .isGreaterThanOrEqualTo((sent - all.size()) * (long) millisEach - 5);
      }
    }
  }

  @Test
  void itLeavesTheBankerHalfOfTheTimeThoughItHasNothingToSend() {
    try (LoneBank bank = bankWith("text")) {
      // It reads the clock once for each block, which so takes a millisecond.
      Backfill backfill =
          new Backfill(
              bank.banker.archive(),
              new FindingNews(bank.ledger, bank.banker.bank()::epochs),
              () -> now++);
      List<Subscription> one = List.of(from(bank, 1, Topic.BREACHED));

      long pause =
          backfill
              .work(one, bank.ledger.height(), BANKER, message -> fail("no breach"))
              .orElseThrow();

      assertThat(one.get(0).next().block()).isEqualTo(6);
      assertThat(pause).isEqualTo(5);
    }
  }

  private LoneBank bankWith(String text) {
    LoneBank bank = new LoneBank(folder);
    for (int post = 0; post < POSTS; post++) {
      bank.post(LoneBank.NAMES.get(post % 6), text);
    }
    assertThat(bank.news).hasSize(POSTS);
    return bank;
  }

  private static Subscription from(LoneBank bank, long block) {
    return from(bank, block, Topic.PUBLISHED);
  }

  private static Subscription from(LoneBank bank, long block, Topic topic) {
    Asker asker = new Asker(new AID("reader@town", AID.ISGUID), new ReplyIds("news", null));
    return new Subscription(
        1, asker, topic, "", 0, NewsPosition.before(bank.founding.community(), block));
  }
}
