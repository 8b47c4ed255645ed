package org.scripwatch.launch.internal.run;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.results.Results;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Finds a run a folder of its own. */
final class RunFolder {
  private static final Path RUNS = Path.of("runs");
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss");

  private RunFolder() {}

  /** The folder of {@code --out}, if no run is in it, or else a new one under {@code runs}. */
  static Path claim(Scenario scenario) {
    Path given = scenario.path(Key.OUT).orElse(null);
    try {
      return given == null ? fresh() : claim(given);
    } catch (IOException e) {
      throw new BadInputException(
          (given == null ? RUNS : given).toString(),
          e instanceof FileAlreadyExistsException
              ? "a file is in the way; name a folder with --out"
              : "cannot write there (" + e.getMessage() + "); name another folder with --out");
    }
  }

  private static Path claim(Path folder) throws IOException {
    Files.createDirectories(folder);
    if (Results.FILES.stream().map(folder::resolve).anyMatch(Files::exists) || !reserve(folder)) {
      throw new BadInputException(
          folder.toString(), "this folder already holds a run; name another with --out");
    }
    return folder;
  }

  /** Creating the ledger's file is atomic, so of two runs that race for a folder one loses. */
  private static boolean reserve(Path folder) throws IOException {
    return folder.resolve(Ledger.FILE).toFile().createNewFile();
  }

  private static Path fresh() throws IOException {
    Files.createDirectories(RUNS);
    String stamp = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP);
    for (int attempt = 1; ; attempt++) {
      Path folder = RUNS.resolve(attempt == 1 ? stamp : stamp + "-" + attempt);
      if (reserve(Files.createDirectories(folder))) {
        return folder;
      }
    }
  }
}
