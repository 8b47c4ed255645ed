package org.scripwatch.agents.internal.ledger;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.certificate.Certificate;
import org.scripwatch.agents.internal.certificate.Checkpoint;
import org.scripwatch.agents.internal.ledger.AuditReport.Fault;
import org.scripwatch.input.BadInputException;

/** Finds the bankers' copies of a ledger, takes further ones, and tells where two part. */
public final class Copies {
  private static final Pattern NAME = Pattern.compile("ledger(-[1-9][0-9]*)?\\.db");
  private static final String CERTIFICATES = "SELECT certificate FROM blocks ORDER BY block";

  private Copies() {}

  /** The ledgers in a folder, by seat. Having none is bad input. */
  static List<Path> in(Path folder) {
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
      throw Mishaps.explain("copy", ledger, e);
    }
  }

  /** The first block on which two valid ledgers differ. Who signed a checkpoint may differ. */
  static Optional<Fault> fork(Path file, Path other) {
    try (ReadOnlyLedger reading = ReadOnlyLedger.of(file);
        ReadOnlyLedger otherReading = ReadOnlyLedger.of(other);
        Connection ours = reading.connect();
        Connection theirs = otherReading.connect();
        ResultSet our = ours.createStatement().executeQuery(CERTIFICATES);
        ResultSet their = theirs.createStatement().executeQuery(CERTIFICATES)) {
      long agreed = 0;
      while (our.next() && their.next()) {
        Checkpoint checkpoint = Certificate.parse(our.getString(1)).checkpoint();
        if (!checkpoint.equals(Certificate.parse(their.getString(1)).checkpoint())) {
          String cause = "the bankers certified another block %d in %s";
          return Optional.of(
              new Fault(agreed + 1, cause.formatted(checkpoint.block(), other.getFileName())));
        }
        agreed = checkpoint.position();
      }
      return Optional.empty();
    } catch (IOException | SQLException e) {
      throw new BadInputException(file.toString(), "cannot be compared (" + e + ")");
    }
  }
}
