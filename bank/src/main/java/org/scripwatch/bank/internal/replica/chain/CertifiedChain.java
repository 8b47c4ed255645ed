package org.scripwatch.bank.internal.replica.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.raft.RaftGroup;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.EpochProof;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Journal;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * A banker's certified blocks, from the first on and without a gap, and the state after the last.
 */
public final class CertifiedChain {
  static final String SNAPSHOT = "snapshot";

  private static final int PROOFS_IN_A_MESSAGE = 16;

  private static final int RECORDS_PER_BLOCK = 16;

  /** A restart replays no more of the entries than about this. */
  private static final long MOST_CHARACTERS = 16 << 20;

  private final BankerFiles bankerFiles;
  private final Ledger ledger;
  private final Journal journal;
  private final int blocksPerSnapshot;

  /** The state at the ledger's end; null at the founding. */
  private @Nullable Snapshot end;

  /** That state as a bank, while blocks are being replayed. */
  private @Nullable Bank replaying;

  private long savedBlock;
  private long unsavedCharacters;

  /** Replays the ledger from the journal's snapshot, which is never far from its end. */
  public CertifiedChain(BankerFiles bankerFiles, int blocksPerSnapshot) {
    this.bankerFiles = bankerFiles;
    ledger = bankerFiles.ledger();
    journal = bankerFiles.journal();
    this.blocksPerSnapshot = blocksPerSnapshot;
    end = saved().orElse(null);
    if (end != null) {
      savedBlock = end.checkpoint().block();
      if (savedBlock > height()) {
        throw ledger.damaged(
            "it ends at block " + height() + ", and its journal knows block " + savedBlock);
      } else if (!ledger.certificate(savedBlock).checkpoint().equals(end.checkpoint())) {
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
    bankerFiles.requireCurrentJournal(savedBlock, bank().epochs().everSeated().seats().size() == 1);
  }

  public long height() {
    return ledger.height();
  }

  /** The checkpoint at the ledger's end. */
  Checkpoint last() {
    return end == null ? Checkpoint.founded(ledger.founding().community()) : end.checkpoint();
  }

  /** The checkpoint of a stored block, or for 0 of the founding. */
  public Checkpoint checkpointOf(long block) {
    if (block == height()) {
      return last();
    }
    return block == 0
        ? Checkpoint.founded(ledger.founding().community())
        : ledger.certificate(block).checkpoint();
  }

  /** The state in the journal, if there is one. */
  public Optional<Snapshot> saved() {
    return journal.get(SNAPSHOT).map(bytes -> Snapshot.read(new StateReader(bytes)));
  }

  /** The state at the ledger's end, unless that is the founding. */
  public Optional<Snapshot> end() {
    return Optional.ofNullable(end);
  }

  /** A new bank in the state at the ledger's end. */
  Bank bank() {
    return end == null ? new Bank(ledger.founding()) : Bank.restore(ledger.founding(), end);
  }

  /** Adds the next block. */
  void add(Block block, Certificate certificate) {
    bankerFiles.append(block, certificate);
    block.entries().forEach(entry -> unsavedCharacters += entry.command().line().length());
    end = new Snapshot(certificate, block.image());
  }

  /** Adds another banker's block, if it is the certified next one. */
  Optional<Block> add(StoredBlock stored) {
    Optional<Block> block =
        stored.certificate().block() == height() + 1 ? replay(stored) : Optional.empty();
    block.ifPresent(replayed -> add(replayed, stored.certificate()));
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
  public List<EpochProof> epochProofs(Bank bank, int after) {
    return bank.decrees()
        .epochProofs(after, height(), ledger::certificate)
        .limit(PROOFS_IN_A_MESSAGE)
        .toList();
  }

  /**
   * The Raft group of the journal's log. A new journal's is the founders'. So is one's of format 1,
   * whose log itself added and removed seats up to now.
   */
  public RaftGroup storedGroup(Bank bank) {
    int epoch = bank.epochs().lastChangeOfSeats(bank.council().epoch());
    List<Integer> founders = List.copyOf(ledger.founding().council().seats().keySet());
    return RaftGroup.in(journal).orElseGet(() -> new RaftGroup(epoch, 0, founders).adopt(journal));
  }

  /** Begins the next Raft group, if the ledger has changed the seats since this one began. */
  public Optional<RaftGroup> groupAfter(RaftGroup current, Council council, Bank bank) {
    int epoch = bank.epochs().lastChangeOfSeats(council.epoch());
    if (epoch <= current.epoch()) {
      return Optional.empty();
    }
    long offset = checkpointOf(bank.decrees().blockBefore(epoch)).index();
    return Optional.of(
        new RaftGroup(epoch, offset, List.copyOf(council.seats().keySet())).begin(journal));
  }

  /** Follows each commit, so that the journal's snapshot is never ahead of the ledger's file. */
  public void committed() {
    // A larger state is saved more rarely, so that its cost for each block stays the same.
    int records = end == null ? 0 : end.image().records().size() + end.image().rows().size();
    if (height() - savedBlock >= Math.max(blocksPerSnapshot, records / RECORDS_PER_BLOCK)
        || unsavedCharacters >= Math.max(MOST_CHARACTERS, 1000L * records)) {
      saveSnapshot();
    }
  }

  /** Puts the state at the ledger's end in the journal. That end must be committed. */
  void saveSnapshot() {
    if (end != null) {
      StateWriter out = new StateWriter();
      end.writeTo(out);
      journal.put(SNAPSHOT, out.toBytes());
      savedBlock = height();
      unsavedCharacters = 0;
      journal.forgetSignings(savedBlock);
    }
  }

  private Optional<Block> replay(StoredBlock stored) {
    if (replaying == null || replaying.last().block() != last().block()) {
      replaying = bank();
    }
    if (!stored.follows(replaying)) {
      return Optional.empty();
    }
    boolean senderMayBeWrong = stored.restsOnErasures(replaying);
    Optional<Block> block = stored.replayOn(replaying);
    if (block.isEmpty()) {
      replaying = null;
      if (!senderMayBeWrong) {
        throw new IllegalStateException(
            "block "
                + stored.certificate().block()
                + " is certified, but this banker's rules lead elsewhere");
      }
    }
    return block;
  }
}
