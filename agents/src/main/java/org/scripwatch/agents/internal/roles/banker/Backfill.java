package org.scripwatch.agents.internal.roles.banker;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.scripwatch.bank.internal.replica.news.News;
import org.scripwatch.bank.internal.replica.news.NewsArchive;

/**
 * Brings subscriptions that are behind up to the ledger's end. It works in short slices, and at a
 * pace that JADE can deliver, since JADE drops messages when its queue is full.
 */
final class Backfill {
  private static final long SLICE_MILLIS = 5;
  private static final long MICROS_PER_MESSAGE = 1000;
  private static final long MICROS_PER_CHARACTER = 1;

  private final NewsArchive archive;
  private final FindingNews findings;
  private final LongSupplier clock;
  private long resumeAt;

  /** The clock counts milliseconds. */
  Backfill(NewsArchive archive, FindingNews findings, LongSupplier clock) {
    this.findings = findings;
    this.archive = archive;
    this.clock = clock;
    resumeAt = clock.getAsLong();
  }

  /**
   * Works for a slice if one is due, and gives the time until the next, unless nobody is behind.
   */
  OptionalLong work(
      Collection<Subscription> subscriptions, long height, AID banker, Consumer<ACLMessage> post) {
    long start = clock.getAsLong();
    if (start < resumeAt) {
      return OptionalLong.of(resumeAt - start);
    }
    long micros = 0;
    long worked = 0;
    while (Math.max(worked, micros / 1000) < SLICE_MILLIS) {
      NavigableSet<Long> wanted = new TreeSet<>();
      subscriptions.forEach(subscription -> wanted.add(subscription.next().block()));
      News news = archive.replayTowards(wanted.headSet(height, true)).orElse(null);
      if (news == null) {
        resumeAt = start + micros / 1000;
        return OptionalLong.empty();
      }
      for (Subscription subscription : subscriptions) {
        for (ACLMessage message : subscription.take(news, banker, findings)) {
          micros +=
              Math.max(MICROS_PER_MESSAGE, message.getContent().length() * MICROS_PER_CHARACTER);
          post.accept(message);
        }
      }
      worked = clock.getAsLong() - start;
    }
    // The banker keeps at least half of its time.
    resumeAt = start + Math.max(2 * worked, micros / 1000);
    return OptionalLong.of(Math.max(1, resumeAt - start - worked));
  }
}
