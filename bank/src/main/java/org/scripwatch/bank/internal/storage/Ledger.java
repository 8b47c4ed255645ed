package org.scripwatch.bank.internal.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** A banker's certified blocks, never compacted. Nothing is durable until {@link #commit}. */
public final class Ledger implements AutoCloseable {
  /** The first banker's file in a community's folder. */
  public static final String FILE = "ledger.db";

  /** A settled post's notice, as it was first sent. */
  public record Settled(Notice.Decided notice, Seal seal) {}

  /** A settled post's notice, with the number of the block that settled it. */
  public record Dated(Notice.Decided notice, long block) {}

  /** A breach's notice, with the number of the block that recorded it. */
  public record DatedBreach(Notice.Breached notice, long block) {}

  private final Database database;
  private final Founding founding;
  private final OutboxRows outboxes;
  private final EntryTimes times;
  private long height;
  private long lastErasure;

  private Ledger(Database database, Founding founding) {
    this.database = database;
    this.founding = founding;
    outboxes = new OutboxRows(database);
    times = new EntryTimes(database, founding.format());
    height = database.number("SELECT coalesce(max(block), 0) FROM blocks");
    lastErasure =
        founding.canErase() ? database.number("SELECT coalesce(max(block), 0) FROM erasures") : 0;
  }

  /** Starts a new ledger with its founding record. A file with any content is left alone. */
  public static Ledger create(Path file, Founding founding) {
    // An empty file is how a run claims its folder.
    if (file.toFile().length() > 0) {
      throw new LedgerException("a ledger is never overwritten: " + file);
    }
    Database database = new Database(file, false);
    try {
      Schema.LEDGER.create(database, founding.format(), Schema.tables(founding.format()));
      addEntry(database, 0, founding.line(), "", founding.community());
      database.commit();
      return new Ledger(database, founding);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Opens a ledger to go on with it. Only its first and its last rows are read. */
  public static Ledger open(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new LedgerException(file + " is missing; " + StorageErrors.RESTORE);
    }
    // SQLite would take it for a new file, and delete its write-ahead log.
    if (file.toFile().length() == 0) {
      throw new LedgerException(StorageErrors.damaged(file, "it is cut short, to 0 bytes"));
    }
    return of(new Database(file, false), null);
  }

  /**
   * The ledger in a database, which it then owns. The founding record is read unless it is given.
   */
  static Ledger of(Database database, @Nullable Founding known) {
    try {
      Schema.LEDGER.require(database);
      List<Founding> founding =
          database.select(
              "SELECT line FROM entries WHERE position = 0",
              row ->
                  known != null && known.community().equals(Hash.of(row.getString(1)))
                      ? known
                      : Founding.parse(row.getString(1)));
      if (founding.isEmpty()) {
        throw database.damaged("the founding record is missing");
      }
      return new Ledger(database, founding.get(0));
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Its first record. */
  public Founding founding() {
    return founding;
  }

  /** What it holds of the outboxes; only in format 3. */
  public OutboxRows outboxes() {
    return outboxes;
  }

  /** Its settled posts, whole. */
  public PostRows posts() {
    return new PostRows(this);
  }

  /** When its entries were stored. */
  public EntryTimes times() {
    return times;
  }

  /** The number of its last block. */
  public long height() {
    return height;
  }

  /** Adds the next block with its certificate. */
  public void append(Block block, Certificate certificate) {
    times.note(block.entries().get(0).position());
    for (Entry e : block.entries()) {
      addEntry(database, e.position(), e.command().line(), e.command().signature(), e.hash());
    }
    for (OutcomeRow r : OutcomeRow.of(block)) {
      database.update(
          "INSERT INTO outcomes VALUES (?, ?, ?, ?, ?, ?)",
          r.post(),
          r.poster(),
          r.sequence(),
          r.block(),
          r.notice(),
          r.path());
    }
    database.update("INSERT INTO blocks VALUES (?, ?)", block.number(), certificate.text());
    height = block.number();
    IndexRow.of(block, founding.format())
        .forEach(row -> database.update(row.table().insert(), row.values().toArray()));
    for (Entry entry : block.entries()) {
      if (entry.command().command() instanceof Command.Erase) {
        Erasure.carryOut(database, outboxes, entry.command(), founding);
        lastErasure = height;
      }
    }
  }

  /** Every breach, in the order of the messages that opened the obligations. */
  public List<Notice.Breached> breaches() {
    return database.select(
        "SELECT notice FROM breaches ORDER BY post, notice",
        row -> Notice.Breached.parse(row.getString(1)));
  }

  /** The last breaches to be recorded, the latest first. */
  public List<DatedBreach> latestBreaches(int most) {
    return database.select(
        "SELECT notice, block FROM breaches ORDER BY block DESC, post DESC LIMIT ?",
        row -> new DatedBreach(Notice.Breached.parse(row.getString(1)), row.getLong(2)),
        most);
  }

  /** The block of the last decree that erased a post, or 0. */
  public long lastErasure() {
    return lastErasure;
  }

  /** Whether a decree has erased this post. */
  public boolean isErased(long post) {
    return lastErasure > 0
        && !database.select("SELECT 1 FROM erasures WHERE post = ?", row -> true, post).isEmpty();
  }

  /** The number of a member's first post under a {@link RetryKey}. */
  public Optional<Long> postUnder(String poster, String key) {
    return database
        .select(
            "SELECT post FROM retry_keys WHERE key = ? AND poster = ? ORDER BY post",
            row -> row.getLong(1),
            key,
            Line.of(poster))
        .stream()
        .findFirst();
  }

  /** Makes all that was appended survive a crash. */
  public void commit() {
    database.commit();
  }

  /** The certificate of a block from 1 to the height. */
  public Certificate certificate(long block) {
    return database
        .select(
            "SELECT certificate FROM blocks WHERE block = ?",
            row -> Certificate.parse(row.getString(1)),
            block)
        .stream()
        .findFirst()
        .orElseThrow(() -> damaged("the certificate of block " + block + " is missing"));
  }

  /** A block from 1 to the height, once its entries have been held against its certificate. */
  public StoredBlock storedBlock(long block) {
    Certificate certificate = certificate(block);
    Checkpoint before =
        block == 1 ? Checkpoint.founded(founding.community()) : certificate(block - 1).checkpoint();
    StoredBlock stored =
        new StoredBlock(
            certificate,
            database.select(
                "SELECT line, signature FROM entries WHERE position > ? AND position <= ? ORDER BY position",
                row -> Signed.parse(row.getString(1), row.getString(2)),
                before.position(),
                certificate.checkpoint().position()),
            standIns(block));
    if (!stored.chainsFrom(founding, before.log())) {
      throw damaged("the entries of block " + block + " are not those that were certified");
    }
    return stored;
  }

  /** Applies a block to a bank that stands just before it. */
  public Block replay(long block, Bank bank) {
    return storedBlock(block)
        .replayOn(bank)
        .orElseThrow(() -> damaged("block " + block + " is not what was certified"));
  }

  private List<Hash> standIns(long block) {
    if (!founding.canErase()) {
      return List.of();
    }
    return database
        .select(
            "SELECT hashes FROM text_hashes WHERE block = ?",
            row -> IndexRow.standIns(row.getString(1)),
            block)
        .stream()
        .findFirst()
        .orElse(List.of());
  }

  /** How a member's post ended, if it has; of several members who had the name, the latest's. */
  public Optional<Settled> find(String poster, long sequence) {
    return database
        .select(
            "SELECT notice, certificate, path FROM outcomes JOIN blocks USING (block)"
                + " WHERE poster = ? AND sequence = ? AND path <> '' ORDER BY post DESC",
            row ->
                new Settled(
                    Notice.Decided.parse(row.getString(1)),
                    Seals.of(row.getString(2), row.getString(3))),
            Line.of(poster),
            sequence)
        .stream()
        .findFirst();
  }

  /** How the post with this number ended, if it has. */
  public Optional<Notice.Decided> outcomeOf(long post) {
    return database
        .select(
            "SELECT notice FROM outcomes WHERE post = ?",
            row -> Notice.Decided.parse(row.getString(1)),
            post)
        .stream()
        .findFirst();
  }

  /** The first settled posts among those with the numbers from first to last. */
  public List<Dated> outcomes(long first, long last, int most) {
    return database.select(
        "SELECT notice, block FROM outcomes WHERE post BETWEEN ? AND ? ORDER BY post LIMIT ?",
        row -> new Dated(Notice.Decided.parse(row.getString(1)), row.getLong(2)),
        first,
        last,
        most);
  }

  /** Says that the file is damaged, after which it takes no more writes. */
  public LedgerException damaged(String how) {
    return database.damaged(how);
  }

  Database database() {
    return database;
  }

  /** Drops what was not committed. */
  @Override
  public void close() {
    database.close();
  }

  private static void addEntry(Database database, Object... values) {
    database.update("INSERT INTO entries VALUES (?, ?, ?, ?)", values);
  }
}
