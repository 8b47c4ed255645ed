package org.scripwatch.agents.internal.ledger;

import java.nio.file.Path;
import org.scripwatch.agents.internal.certificate.Founding;

/** A banker's two files, open. */
public record BankerFiles(Ledger ledger, Journal journal) implements AutoCloseable {
  /** Where a seat's ledger lies in a community's folder. */
  public static Path ledgerFile(Path folder, int seat) {
    return folder.resolve(seat == 0 ? Ledger.FILE : "ledger-" + (seat + 1) + ".db");
  }

  /** Where its journal lies. */
  public static Path journalFile(Path folder, int seat) {
    return folder.resolve(seat == 0 ? "journal.db" : "journal-" + (seat + 1) + ".db");
  }

  /** Writes the files of a seat that has done nothing yet. */
  public static void create(Path folder, int seat, Founding founding) {
    Ledger.create(ledgerFile(folder, seat), founding).close();
    Journal.create(journalFile(folder, seat));
  }

  /** Opens a seat's files; the journal first, since its lock guards both. */
  public static BankerFiles open(Path folder, int seat) {
    Journal journal = Journal.open(journalFile(folder, seat));
    try {
      return new BankerFiles(Ledger.open(ledgerFile(folder, seat)), journal);
    } catch (RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  /** The journal first: after a crash between the two, it gives the ledger's last blocks again. */
  public void commit() {
    journal.commit();
    ledger.commit();
  }

  /** Drops what was not committed. */
  @Override
  public void close() {
    ledger.close();
    journal.close();
  }
}
