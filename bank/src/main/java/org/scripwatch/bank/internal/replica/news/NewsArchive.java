package org.scripwatch.bank.internal.replica.news;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.chain.CertifiedChain;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.storage.Ledger;

/**
 * Gives the news of old blocks again, one block at a time. The ledger stores no seal for a
 * published post or a breach, so the blocks are replayed, from the nearest of a few earlier states.
 */
public final class NewsArchive {
  /** Each holds a whole bank in memory. */
  private static final int MOST_REPLAYS = 4;

  private static final long SHORTEST_STRIDE = 64;
  private static final long STRIDE_FACTOR = 8;

  /** A state to replay from, in which no post has a higher number than {@code lastPost}. */
  private record Bookmark(Snapshot state, long lastPost) {}

  private final Ledger ledger;
  private final NavigableMap<Long, Bookmark> bookmarks = new TreeMap<>();
  private final Deque<Bank> replays = new ArrayDeque<>();
  private long lastPost;

  public NewsArchive(Ledger ledger, CertifiedChain chain, long lastPost) {
    this.ledger = ledger;
    this.lastPost = lastPost;
    Stream.concat(chain.saved().stream(), chain.end().stream())
        .filter(state -> state.checkpoint().block() >= ledger.lastErasure())
        .forEach(state -> bookmarks.put(state.checkpoint().block(), new Bookmark(state, lastPost)));
  }

  /** Follows the ledger. An earlier state may hold a text that this block erases. */
  public void note(Block block, Certificate certificate) {
    for (Notice notice : block.notices()) {
      if (notice instanceof Notice.Recorded recorded) {
        lastPost = Math.max(lastPost, recorded.post());
      } else if (notice instanceof OutboxReceipt receipt) {
        lastPost = Math.max(lastPost, receipt.lastPost());
      } else if (notice instanceof Notice.Breached breach) {
        lastPost = Math.max(lastPost, breach.post());
      }
    }
    if (ledger.lastErasure() == block.number()) {
      bookmarks.clear();
      replays.clear();
      bookmarks.put(
          block.number(), new Bookmark(new Snapshot(certificate, block.image()), lastPost));
    }
    mark(block, certificate, lastPost);
  }

  /** A block before which there is no news of this post or a later one. */
  public long firstBlockFor(long post) {
    if (post > lastPost) {
      return ledger.height() + 1;
    }
    return bookmarks.descendingMap().entrySet().stream()
        .filter(bookmark -> bookmark.getValue().lastPost() < post)
        .map(bookmark -> bookmark.getKey() + 1)
        .findFirst()
        .orElse(1L);
  }

  /**
   * Replays one block on the way to one of those that are wanted, which must be in the ledger.
   * Successive calls take turns among them. With none wanted, it frees its memory.
   *
   * @throws RuntimeException if the ledger cannot be read, or does not replay
   */
  public Optional<News> replayTowards(NavigableSet<Long> wanted) {
    replays.removeIf(replay -> !leadsTo(replay, wanted.higher(replay.last().block())));
    for (long block : wanted.descendingSet()) {
      if (replays.size() < MOST_REPLAYS
          && replays.stream().noneMatch(replay -> leadsTo(replay, block))) {
        var nearest = bookmarks.lowerEntry(block);
        replays.add(
            nearest == null
                ? new Bank(ledger.founding())
                : Bank.restore(ledger.founding(), nearest.getValue().state()));
      }
    }
    Bank replay = replays.poll();
    if (replay == null) {
      return Optional.empty();
    }
    long number = replay.last().block() + 1;
    StoredBlock stored = ledger.storedBlock(number);
    Block block =
        stored
            .replayOn(replay)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "block " + number + " does not replay; audit the ledger"));
    replays.add(replay);
    if (!replay.lacksTexts()) {
      mark(block, stored.certificate(), replay.rulebook().nextPost() - 1);
    }
    return Optional.of(News.of(block, stored.certificate()));
  }

  /** Whether a replay has yet to reach the block, and no bookmark is nearer to it. */
  private boolean leadsTo(Bank replay, @Nullable Long block) {
    long reached = replay.last().block();
    return block != null
        && reached < block
        && bookmarks.subMap(reached, false, block, false).isEmpty();
  }

  /** The further back, the wider apart, so their number grows with the ledger's logarithm. */
  private void mark(Block block, Certificate certificate, long last) {
    if (block.number() % SHORTEST_STRIDE == 0) {
      bookmarks.put(block.number(), new Bookmark(new Snapshot(certificate, block.image()), last));
      // The oldest stays, since it may be all that spares a replay from the founding.
      bookmarks.tailMap(bookmarks.firstKey(), false).keySet().removeIf(this::isTooClose);
    }
  }

  private boolean isTooClose(long block) {
    long stride = SHORTEST_STRIDE;
    while (block % (stride * STRIDE_FACTOR) == 0) {
      stride *= STRIDE_FACTOR;
    }
    return ledger.height() - block > 2 * stride;
  }
}
