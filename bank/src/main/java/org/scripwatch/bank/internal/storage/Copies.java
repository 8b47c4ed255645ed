package org.scripwatch.bank.internal.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scripwatch.input.BadInputException;

/** Finds the bankers' copies of a ledger, and takes further ones. */
public final class Copies {
  private static final Pattern NAME = Pattern.compile("ledger(-[1-9][0-9]*)?\\.db");

  private Copies() {}

  /** The ledgers in a folder, by seat. Having none is bad input. */
  public static List<Path> in(Path folder) {
    List<Path> found = listIn(folder);
    if (found.isEmpty()) {
      throw new BadInputException(folder.resolve(Ledger.FILE).toString(), "no such ledger");
    }
    return found;
  }

  /** The ledgers in a folder, by seat. */
  public static List<Path> listIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(NAME.asMatchPredicate())
          .sorted(Comparator.comparingInt(String::length).thenComparing(name -> name))
          .map(folder::resolve)
          .toList();
    } catch (IOException e) {
      throw new BadInputException(folder.toString(), "cannot be read (" + e + ")");
    }
  }

  /** Writes a ledger as it is at one moment to a new file. Its banker may be at work. */
  public static void take(Path ledger, Path copy) throws IOException {
    try (ReadOnlyLedger reading = ReadOnlyLedger.of(ledger);
        Connection connection = reading.connect();
        PreparedStatement vacuum = connection.prepareStatement("VACUUM INTO ?")) {
      vacuum.setString(1, copy.toUri().toASCIIString());
      vacuum.execute();
    } catch (SQLException e) {
      throw StorageErrors.explain("copy", ledger, e);
    }
  }
}
