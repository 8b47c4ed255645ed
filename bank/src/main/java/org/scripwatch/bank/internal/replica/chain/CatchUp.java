package org.scripwatch.bank.internal.replica.chain;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import org.scripwatch.bank.internal.replica.seat.Outgoing;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.certificate.Council;

/**
 * Keeps the bankers' ledgers level. Each tells the others how long its ledger is, and fetches the
 * blocks that it lacks. An unseated banker takes part up to the block that removed it.
 */
public final class CatchUp {
  private static final long RETRY_MILLIS = 500;
  private static final long FAR_BLOCKS = 32;

  private final int seat;
  private final CertifiedChain chain;
  private final Replica replica;
  private final Outgoing outgoing;
  private final Random random;
  private final Map<Integer, Long> heights = new TreeMap<>();

  /** The longest ledger that was known at the last look. Being a moment behind is normal. */
  private long knownBefore;

  private long askedAt = -RETRY_MILLIS;

  public CatchUp(
      int seat, CertifiedChain chain, Replica replica, Outgoing outgoing, Random random) {
    this.seat = seat;
    this.chain = chain;
    this.replica = replica;
    this.outgoing = outgoing;
    this.random = random;
  }

  /** The sender may hold a seat that this banker's ledger does not know of yet. */
  public void handle(int from, PeerMessage peerMessage, long now) {
    if (peerMessage instanceof PeerMessage.Height height) {
      heights.merge(from, height.block(), Math::max);
      // Nobody else writes to an unseated banker.
      if (isSeated(seat) && !isSeated(from) && lastBlockFor(from) > 0) {
        outgoing.send(from, new PeerMessage.Height(lastBlockFor(from)));
      }
    } else if (peerMessage instanceof PeerMessage.Fetch fetch) {
      long last = lastBlockFor(from);
      if (last > 0 && fetch.from() <= last) {
        outgoing.send(
            from,
            new PeerMessage.Blocks(
                chain.storedBlocks(fetch.from(), chain.checkpointOf(last).position())));
      }
    } else if (peerMessage instanceof PeerMessage.Blocks blocks) {
      long before = chain.height();
      replica.catchUp(blocks.storedBlocks());
      if (chain.height() > before) {
        fetch(now);
      }
    }
  }

  public void tellHeight() {
    outgoing.broadcast(replica.certifiedCouncil(), new PeerMessage.Height(chain.height()));
  }

  public void look(long now) {
    if (chain.height() < knownBefore && now - askedAt >= RETRY_MILLIS) {
      fetch(now);
    }
    knownBefore = heights.values().stream().mapToLong(Long::longValue).max().orElse(0);
  }

  /** The last block that this banker and a quorum have stored. */
  public long storedByQuorum() {
    return Math.min(chain.height(), heightOf(replica.certifiedCouncil().quorum()));
  }

  /** Whether so many bankers claim a longer ledger that an honest one is among them. */
  public boolean isBehind() {
    return heightOf(replica.certifiedCouncil().oneHonest()) > chain.height();
  }

  /** Whether it has its seat, and is no further behind than a busy banker may be. */
  public boolean isUpToDate() {
    return isSeated(seat)
        && !replica.lacksBlocks()
        && heightOf(replica.certifiedCouncil().oneHonest()) <= chain.height() + FAR_BLOCKS;
  }

  /** The names of the seated bankers who have not said that they hold all of this one's blocks. */
  public List<String> lagging() {
    Council council = replica.certifiedCouncil();
    return council.seats().keySet().stream()
        .filter(other -> other != seat && heights.getOrDefault(other, 0L) < chain.height())
        .map(council::nameOf)
        .toList();
  }

  /** The block that so many seats have reached. */
  private long heightOf(int seats) {
    return replica.certifiedCouncil().seats().keySet().stream()
        .map(other -> other == seat ? chain.height() : heights.getOrDefault(other, 0L))
        .sorted(Comparator.reverseOrder())
        .toList()
        .get(seats - 1);
  }

  /** The choice is random, since a liar may claim any height and never deliver. */
  private void fetch(long now) {
    List<Integer> ahead =
        heights.keySet().stream()
            .filter(other -> heights.getOrDefault(other, 0L) > chain.height())
            .toList();
    if (!ahead.isEmpty() && (isSeated(seat) || lastBlockFor(seat) == 0)) {
      askedAt = now;
      outgoing.send(
          ahead.get(random.nextInt(ahead.size())), new PeerMessage.Fetch(chain.height() + 1));
    }
  }

  /** How far a seat may read: not past its removal, since later posts may be unsettled. */
  private long lastBlockFor(int other) {
    if (isSeated(other)) {
      return chain.height();
    }
    OptionalInt removal = replica.bank().epochs().removalOf(other);
    return removal.isPresent() ? replica.bank().decrees().blockBefore(removal.getAsInt()) : 0;
  }

  private boolean isSeated(int other) {
    return replica.certifiedCouncil().seats().containsKey(other);
  }
}
