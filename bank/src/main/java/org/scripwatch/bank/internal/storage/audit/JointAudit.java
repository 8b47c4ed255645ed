package org.scripwatch.bank.internal.storage.audit;

import static java.util.Comparator.comparingLong;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Checkpoint;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Copies;
import org.scripwatch.bank.internal.storage.ReadOnlyLedger;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Fault;
import org.scripwatch.input.BadInputException;

/**
 * The audit of all the bankers' ledgers in a folder: each alone, and then against the longest.
 *
 * @param file the ledger with the first fault, or else the longest
 * @param report the longest ledger's figures, with the first fault of any
 * @param copies one for each seat
 */
public record JointAudit(Path file, AuditReport report, List<Copy> copies) {
  /** How a seat's ledger compares with the longest. */
  public enum State {
    /** It is valid, and as long. */
    CURRENT,
    /** It is valid, and shorter. */
    BEHIND,
    /** It is not in the folder. */
    MISSING,
    /** It has a fault. */
    INVALID
  }

  /** A seat's ledger, and how many of its entries could be replayed. */
  public record Copy(String banker, Path file, State state, long entries) {}

  /** Changes nothing. A folder without a ledger, or a file that is none, is bad input. */
  public static JointAudit of(Path folder) {
    Map<Path, AuditReport> reports = new LinkedHashMap<>();
    Copies.in(folder).forEach(file -> reports.put(file, Audit.of(file)));
    Hash community = commonest(reports);
    reports.replaceAll(
        (file, report) ->
            report.council() == null || Objects.equals(communityOf(report), community)
                ? report
                : AuditReport.unreadable(new Fault(0, "the founding record is not the others'")));
    var longest = Collections.max(reports.entrySet(), comparingLong(e -> e.getValue().entries()));
    Path reference = longest.getKey();
    AuditReport figures = longest.getValue();
    reports.replaceAll((file, report) -> compared(file, report, reference, figures));
    List<Copy> copies = copies(folder, reports, figures);
    return reports.entrySet().stream()
        .flatMap(
            e ->
                Optional.ofNullable(e.getValue().fault())
                    .map(fault -> Map.entry(e.getKey(), fault))
                    .stream())
        .min(comparingLong(e -> e.getValue().position()))
        .map(first -> new JointAudit(first.getKey(), figures.with(first.getValue()), copies))
        .orElseGet(() -> new JointAudit(reference, figures, copies));
  }

  /** The founding record that most ledgers have; in a tie, the earliest seat's. */
  private static @Nullable Hash commonest(Map<Path, AuditReport> reports) {
    List<Hash> all =
        reports.values().stream().map(JointAudit::communityOf).filter(Objects::nonNull).toList();
    return all.stream().max(comparingLong(one -> Collections.frequency(all, one))).orElse(null);
  }

  private static @Nullable Hash communityOf(AuditReport report) {
    Council council = report.council();
    return council == null ? null : council.community();
  }

  private static AuditReport compared(
      Path file, AuditReport report, Path longest, AuditReport figures) {
    if (file.equals(longest) || report.fault() != null || figures.fault() != null) {
      return report;
    }
    return fork(file, longest).map(report::with).orElse(report);
  }

  private static List<Copy> copies(
      Path folder, Map<Path, AuditReport> reports, AuditReport longest) {
    Council council = longest.council();
    if (council == null) {
      return List.of();
    }
    List<Copy> copies = new ArrayList<>();
    for (int seat : council.seats().keySet()) {
      Path file = BankerFiles.ledgerFile(folder, seat);
      AuditReport report = reports.get(file);
      String banker = council.nameOf(seat);
      copies.add(
          report == null
              ? new Copy(banker, file, State.MISSING, 0)
              : new Copy(banker, file, stateOf(report, longest), report.entries()));
    }
    return copies;
  }

  private static State stateOf(AuditReport report, AuditReport longest) {
    if (report.fault() != null) {
      return State.INVALID;
    }
    return report.entries() < longest.entries() ? State.BEHIND : State.CURRENT;
  }

  /** The first block on which two valid ledgers differ. Who signed a checkpoint may differ. */
  private static Optional<Fault> fork(Path file, Path other) {
    String certificates = "SELECT certificate FROM blocks ORDER BY block";
    try (ReadOnlyLedger reading = ReadOnlyLedger.of(file);
        ReadOnlyLedger otherReading = ReadOnlyLedger.of(other);
        Connection ours = reading.connect();
        Connection theirs = otherReading.connect();
        ResultSet our = ours.createStatement().executeQuery(certificates);
        ResultSet their = theirs.createStatement().executeQuery(certificates)) {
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
