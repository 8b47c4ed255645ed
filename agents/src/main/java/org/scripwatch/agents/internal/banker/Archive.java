package org.scripwatch.agents.internal.banker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.bank.Block;
import org.scripwatch.agents.internal.bank.Snapshot;
import org.scripwatch.agents.internal.bank.StoredBlock;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Handover;
import org.scripwatch.agents.internal.ledger.BankerFiles;
import org.scripwatch.agents.internal.ledger.Journal;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Keeps the ledger whole. After a jump to a snapshot the ledger lags behind the bank, and is filled
 * in from the other bankers' blocks.
 */
final class Archive {
  private static final String SNAPSHOT = "snapshot";
  private static final int MOST_EARLY = 64;
  private static final int HANDOVERS_IN_A_MESSAGE = 16;

  private record Certified(Block block, Certificate certificate) {}

  private final Ledger ledger;
  private final Journal journal;
  private final int blocksPerSnapshot;
  private final TreeMap<Long, Certified> early = new TreeMap<>();

  /** The state at the ledger's end; null at the founding. */
  private @Nullable Snapshot end;

  /** That state as a bank, while blocks are being replayed. */
  private @Nullable Bank replaying;

  private long savedBlock;

  /** Replays the ledger from the journal's snapshot, which is never far from its end. */
  Archive(BankerFiles bankerFiles, int blocksPerSnapshot) {
    ledger = bankerFiles.ledger();
    journal = bankerFiles.journal();
    this.blocksPerSnapshot = blocksPerSnapshot;
    end = journal.get(SNAPSHOT).map(bytes -> Snapshot.read(new StateReader(bytes))).orElse(null);
    if (end != null) {
      savedBlock = end.checkpoint().block();
      if (!ledger.certificate(savedBlock).checkpoint().equals(end.checkpoint())) {
        throw ledger.damaged("block " + savedBlock + " is not the one that the journal knows");
      }
    }
    for (long number = savedBlock + 1; number <= ledger.height(); number++) {
      StoredBlock stored = ledger.storedBlock(number);
      Block block = replay(stored).orElse(null);
      if (block == null) {
        throw ledger.damaged("block " + number + " is not what was certified");
      }
      end = new Snapshot(stored.certificate(), block.image());
    }
  }

  long height() {
    return ledger.height();
  }

  @Nullable Snapshot end() {
    return end;
  }

  /** A new bank in the state at the ledger's end. */
  Bank bank() {
    return end == null ? new Bank(ledger.founding()) : Bank.restore(ledger.founding(), end);
  }

  /** Takes a certified block; one that comes before its turn waits a while. */
  void add(Block block, Certificate certificate) {
    if (block.number() > height()) {
      early.put(block.number(), new Certified(block, certificate));
    }
    if (early.size() > MOST_EARLY) {
      early.pollFirstEntry();
    }
    while (early.containsKey(height() + 1)) {
      Certified next = early.pollFirstEntry().getValue();
      ledger.append(next.block(), next.certificate());
      end = new Snapshot(next.certificate(), next.block().image());
    }
  }

  /** Adds another banker's block, if it is the certified next one. */
  Optional<Block> add(StoredBlock stored) {
    if (stored.certificate().block() != height() + 1) {
      return Optional.empty();
    }
    Optional<Block> block = replay(stored);
    block.ifPresent(
        replayed -> {
          ledger.append(replayed, stored.certificate());
          end = new Snapshot(stored.certificate(), replayed.image());
          early.remove(replayed.number());
          add(replayed, stored.certificate());
        });
    return block;
  }

  /** The blocks from one on, as many as fit a message. */
  List<StoredBlock> storedBlocks(long from, long throughPosition) {
    List<StoredBlock> storedBlocks = new ArrayList<>();
    long size = 0;
    for (long block = Math.max(1, from); block <= height() && size < 1 << 20; block++) {
      StoredBlock stored = ledger.storedBlock(block);
      if (stored.certificate().checkpoint().position() > throughPosition) {
        break;
      }
      storedBlocks.add(stored);
      size += 2048 + stored.commands().stream().mapToLong(c -> c.line().length() + 256).sum();
    }
    return storedBlocks;
  }

  /** The bank's epochs after a given one, as far as they are stored and fit a message. */
  List<Handover> handovers(Bank bank, int after) {
    return bank.decrees()
        .handovers(after, height(), ledger::certificate)
        .limit(HANDOVERS_IN_A_MESSAGE)
        .toList();
  }

  /** Follows each commit, so that the journal's snapshot is never ahead of the ledger's file. */
  void committed() {
    if (end != null && height() - savedBlock >= blocksPerSnapshot) {
      StateWriter out = new StateWriter();
      end.writeTo(out);
      journal.put(SNAPSHOT, out.toBytes());
      savedBlock = height();
      journal.releaseVows(savedBlock);
    }
  }

  private Optional<Block> replay(StoredBlock stored) {
    long reached = end == null ? 0 : end.checkpoint().block();
    if (replaying == null || replaying.last().block() != reached) {
      replaying = bank();
    }
    if (!stored.follows(replaying)) {
      return Optional.empty();
    }
    return Optional.of(
        stored
            .replayOn(replaying)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "block "
                            + stored.certificate().block()
                            + " is certified, but this banker's rules lead elsewhere")));
  }
}
