package org.scripwatch.launch.internal.batch.audit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.JointAudit;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Verifies a stored ledger, trusting only its founding record. */
@Command(name = "audit", description = "Replays and verifies a stored ledger.")
public final class AuditCommand implements Subcommand {

  @Parameters(
      paramLabel = "DIR",
      description = "A folder with the bankers' ledgers, or one ledger.")
  private Path place = Path.of("");

  @Option(
      names = "--digest",
      paramLabel = "HASH",
      description = "Fails unless the ledger ends at this digest, which catches a cut-off tail.")
  private @Nullable String digest;

  @Override
  public int run(Scenario scenario, Console console) {
    Hash end = digest == null ? null : parseDigest(digest);
    JointAudit audit =
        Files.isDirectory(place)
            ? JointAudit.of(place)
            : new JointAudit(place, Audit.of(place), List.of());
    AuditSummary summary =
        AuditSummary.of(
            end == null ? audit.report() : audit.report().endingAt(end),
            audit.file(),
            audit.copies());
    if (console.json()) {
      console.printJson(summary);
    } else {
      summary.lines().forEach(console::println);
    }
    return summary.valid() ? DONE : FAILED;
  }

  private static Hash parseDigest(String text) {
    try {
      return Hash.parse(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--digest", "expected 64 hexadecimal digits");
    }
  }
}
