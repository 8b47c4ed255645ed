package org.scripwatch.bank.internal.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.Command.Submit;
import org.scripwatch.bank.internal.state.protocol.Notice;

/**
 * The posts in a ledger at one moment, to be taken one by one. Its banker may be at work. Taken in
 * about the order of submission, they cost only the memory of those that overtook each other.
 */
public final class Submissions implements AutoCloseable {
  /** A post on record; {@code decided} is null if it was still in flight. */
  public record Submission(String poster, Submit submit, Notice.@Nullable Decided decided) {}

  private record Slot(String poster, long sequence) {}

  private final Path file;
  private final Map<String, Submission> byReference = new HashMap<>();
  private final Map<Slot, Submit> inFlight = new HashMap<>();
  private long[] sequences = {};
  private @Nullable ReadOnlyLedger reading;
  private @Nullable Connection connection;
  private @Nullable BlockReader rest;

  private Submissions(Path file) {
    this.file = file;
  }

  /** Checks the whole ledger first, so that damage comes out before anything is built on it. */
  public static Submissions in(Path file, Founding founding) {
    Submissions submissions = new Submissions(file);
    try {
      submissions.open(founding);
      return submissions;
    } catch (IOException | SQLException | IllegalArgumentException e) {
      submissions.close();
      throw submissions.unreadable(e);
    }
  }

  private void open(Founding founding) throws IOException, SQLException {
    reading = ReadOnlyLedger.of(file);
    connection = reading.connect();
    // One transaction, so that both passes see the same blocks.
    connection.setAutoCommit(false);
    BlockReader check = new BlockReader(connection, founding);
    boolean more = true;
    while (more) {
      more = check.next().isPresent();
    }
    sequences =
        IntStream.range(0, founding.members().size())
            .mapToLong(check.bank()::lastSequence)
            .toArray();
    rest = new BlockReader(connection, founding);
  }

  /** The sequence number of a member's last post on record. */
  public long lastSequence(int member) {
    return sequences[member];
  }

  /** Gives the post with this reference, if there is one, and forgets it. */
  public Optional<Submission> take(String reference) {
    try {
      while (rest != null && !isDecided(reference)) {
        // Closing early lets the banker's write-ahead log start over.
        rest.next().ifPresentOrElse(this::note, this::close);
      }
    } catch (SQLException | IllegalArgumentException e) {
      throw unreadable(e);
    }
    return Optional.ofNullable(byReference.remove(reference));
  }

  private boolean isDecided(String reference) {
    Submission found = byReference.get(reference);
    return found != null && found.decided() != null;
  }

  private void note(Block block) {
    for (Entry entry : block.entries()) {
      if (entry.command().command() instanceof Submit submit) {
        String poster = entry.command().signer();
        inFlight.put(new Slot(poster, submit.sequence()), submit);
        byReference.put(submit.reference(), new Submission(poster, submit, null));
      }
    }
    for (Notice notice : block.notices()) {
      if (notice instanceof Notice.Decided decided) {
        Submit submit =
            requireNonNull(inFlight.remove(new Slot(decided.member(), decided.sequence())));
        byReference.put(submit.reference(), new Submission(decided.member(), submit, decided));
      }
    }
  }

  private LedgerException unreadable(Exception cause) {
    return cause instanceof IllegalArgumentException
        ? new LedgerException(file + " is damaged", cause)
        : new LedgerException("cannot read " + file, cause);
  }

  @Override
  public void close() {
    rest = null;
    try {
      if (connection != null) {
        connection.close();
      }
      if (reading != null) {
        reading.close();
      }
    } catch (IOException | SQLException e) {
      throw unreadable(e);
    }
  }
}
