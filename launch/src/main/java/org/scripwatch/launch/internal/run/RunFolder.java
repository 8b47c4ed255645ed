package org.scripwatch.launch.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.OutFolder;
import org.scripwatch.launch.internal.results.Results;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Finds a run a folder of its own. */
final class RunFolder {
  private static final Path RUNS = Path.of("runs");
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss");

  private RunFolder() {}

  /** The folder of {@code --out}, if no run is in it, or else a new one under {@code runs}. */
  static Path claim(Scenario scenario) throws IOException {
    Optional<Path> given = scenario.path(Key.OUT);
    if (given.isPresent()) {
      if (!reserve(given.get())) {
        throw new BadInputException(
            given.get().toString(), "this folder already holds a run; name another with --out");
      }
      return given.get();
    }
    String stamp = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP);
    for (int attempt = 1; ; attempt++) {
      Path folder = RUNS.resolve(attempt == 1 ? stamp : stamp + "-" + attempt);
      if (!Files.exists(folder) && reserve(folder)) {
        return folder;
      }
    }
  }

  /** Creating the ledger's file is atomic, so of two runs that race for a folder one loses. */
  private static boolean reserve(Path folder) throws IOException {
    return OutFolder.claim(folder, Results.FILES)
        .path()
        .resolve(Ledger.FILE)
        .toFile()
        .createNewFile();
  }
}
