package org.scripwatch.bank.internal.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.input.BadInputException;

/**
 * Reads the longest ledger in a folder, whether its banker runs or not, and writes nothing there.
 * It holds no file open between two readings, so it never keeps a banker waiting for long.
 */
public final class LedgerFolder implements AutoCloseable {
  private final Path folder;
  private final boolean isBesideBankers;
  private final Map<Path, ReadOnlyLedger> copies = new HashMap<>();
  private volatile @Nullable Founding founding;

  private LedgerFolder(Path folder, boolean isBesideBankers) {
    this.folder = folder;
    this.isBesideBankers = isBesideBankers;
  }

  /**
   * For any process but the one in which the folder's bankers run. Having no ledger is bad input.
   */
  public static LedgerFolder of(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder.toString(),
          Files.exists(folder)
              ? "this is a file; name the folder of a node or a run"
              : "no such folder");
    } else if (Copies.listIn(folder).isEmpty()) {
      throw new BadInputException(
          folder.toString(),
          "this folder holds no ledger; name that of a run, or of a node with a banker");
    }
    return new LedgerFolder(folder, false);
  }

  /** For the process in which they run. */
  public static LedgerFolder besideBankers(Path folder) {
    return new LedgerFolder(folder, true);
  }

  /** Where it is. */
  public Path path() {
    return folder;
  }

  /** The community's first record. */
  public Founding founding() {
    Founding known = founding;
    return known != null ? known : read(Ledger::founding);
  }

  /**
   * Reads the ledger as it is at one moment. One that cannot be read throws {@link
   * LedgerException}.
   */
  public <T> T read(Function<Ledger, T> reader) {
    try (Ledger longest = openLongest()) {
      return reader.apply(longest);
    }
  }

  /**
   * A value from the journal beside a ledger, unless that is missing, damaged or held by its
   * banker.
   */
  public Optional<byte[]> inJournalOf(Ledger ledger, String name) {
    Path own = ledger.database().file();
    try (ReadOnlyLedger reading =
            ReadOnlyLedger.of(
                own.resolveSibling(
                    String.valueOf(own.getFileName()).replace("ledger", "journal")));
        Journal journal = new Journal(Database.reading(own, reading.connect()))) {
      return journal.get(name);
    } catch (IOException | SQLException | LedgerException unreadable) {
      return Optional.empty();
    }
  }

  private Ledger openLongest() {
    List<Ledger> open = new ArrayList<>();
    List<LedgerException> faults = new ArrayList<>();
    for (Path file : Copies.in(folder)) {
      try {
        open.add(open(file));
      } catch (LedgerException e) {
        faults.add(e);
      }
    }
    Ledger longest =
        open.stream()
            .max(Comparator.comparingLong(Ledger::height))
            .orElseThrow(() -> faults.get(0));
    open.remove(longest);
    open.forEach(Ledger::close);
    return longest;
  }

  private synchronized Ledger open(Path file) {
    try {
      ReadOnlyLedger reading = copies.get(file);
      if (reading == null) {
        reading = isBesideBankers ? ReadOnlyLedger.besideItsBanker(file) : ReadOnlyLedger.of(file);
      }
      if (reading.isCopy()) {
        copies.put(file, reading);
      }
      Ledger ledger = Ledger.of(Database.reading(file, reading.connect()), founding);
      founding = ledger.founding();
      return ledger;
    } catch (SQLException e) {
      throw StorageErrors.explain("read", file, e);
    } catch (IOException e) {
      throw new LedgerException("cannot read " + file + " (" + e + ")", e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    for (ReadOnlyLedger copy : copies.values()) {
      copy.close();
    }
    copies.clear();
  }
}
