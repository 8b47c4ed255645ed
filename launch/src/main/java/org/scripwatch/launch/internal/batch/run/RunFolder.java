package org.scripwatch.launch.internal.batch.run;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.FolderLock;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.results.Results;
import org.scripwatch.launch.internal.batch.results.Summary;
import org.scripwatch.launch.internal.output.OutFolder;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A run's folder, locked. Its manifest is written before all else and after each stage, so a stage
 * that a crash cut short is simply done again.
 */
final class RunFolder implements AutoCloseable {

  private static final List<String> SQLITE_SUFFIXES = List.of("", "-wal", "-shm", "-journal");

  private final Path path;
  private final FolderLock lock;
  private RunManifest manifest;

  private RunFolder(Path path, FolderLock lock, RunManifest manifest) {
    this.path = path;
    this.lock = lock;
    this.manifest = manifest;
  }

  static boolean holdsRun(Path path) {
    return Files.exists(path.resolve(RunManifest.FILE));
  }

  /** The folder of {@code --out}, if no run is in it, or else a new one under {@code runs}. */
  static RunFolder claim(Scenario scenario, Map<String, String> terms) throws IOException {
    Optional<Path> given = scenario.path(Key.OUT);
    Path path = given.isPresent() ? given.get() : OutFolder.underRuns(Key.OUT.flag());
    List<String> files = new ArrayList<>(Results.files(scenario.has(Key.MESSAGES)));
    files.addAll(List.of(Results.MISTAKES, Results.TOKENS));
    requireVacant(path, files);
    FolderLock lock = FolderLock.take(path);
    try {
      // Another run may have come and gone since the first look.
      requireVacant(path, files);
      RunFolder folder = new RunFolder(path, lock, RunManifest.of(scenario, terms));
      folder.save(folder.manifest);
      return folder;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** A folder that holds a run. */
  static RunFolder reopen(Path path) throws IOException {
    FolderLock lock = FolderLock.take(path);
    try {
      return new RunFolder(path, lock, RunManifest.read(path.resolve(RunManifest.FILE)));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  Path path() {
    return path;
  }

  RunManifest manifest() {
    return manifest;
  }

  void save(RunManifest next) throws IOException {
    next.write(path.resolve(RunManifest.FILE));
    manifest = next;
  }

  /** What a message about a run that broke off ends with. */
  String howToResume() {
    return "what was decided is in " + path + "; go on with: run --resume --out " + path;
  }

  /** Founds the community unless that was done, and gives its secret. */
  Secret found(CommunitySpec spec) throws IOException {
    Path file = path.resolve(SecretFile.NAME);
    if (manifest.founded()) {
      return SecretFile.read(file);
    }
    deleteEachBankers(BankerFiles::ledgerFile);
    deleteEachBankers(BankerFiles::journalFile);
    Secret secret = Secret.random();
    SecretFile.save(secret, file);
    spec.found(secret, path);
    save(manifest.running(0));
    return secret;
  }

  /** Marks the run as finished, once its results are sure to outlast a power cut. */
  void finish(Summary summary) throws IOException {
    for (String name : summary.files()) {
      try (FileChannel file = FileChannel.open(path.resolve(name), WRITE)) {
        file.force(true);
      }
    }
    List<String> lines = summary.text(path).lines().toList();
    // The last line names the folder, which may be moved.
    save(manifest.endingWith(lines.subList(0, lines.size() - 1)));
    tidy();
  }

  /** Removes what only an unfinished run needs. */
  void tidy() throws IOException {
    Files.deleteIfExists(path.resolve(SecretFile.NAME));
    deleteEachBankers(BankerFiles::journalFile);
  }

  @Override
  public void close() {
    lock.close();
  }

  private void deleteEachBankers(BiFunction<Path, Integer, Path> database) throws IOException {
    for (int seat = 0; seat < CommunitySpec.MOST_BANKERS; seat++) {
      for (String suffix : SQLITE_SUFFIXES) {
        Files.deleteIfExists(Path.of(database.apply(path, seat) + suffix));
      }
    }
  }

  /** Refuses a folder with any file that the run would write or delete. */
  private static void requireVacant(Path path, List<String> results) {
    if (holdsRun(path)) {
      throw new BadInputException(
          path.toString(),
          "this folder already holds a run; add --resume, or name another with --out");
    }
    List<String> names = new ArrayList<>(results);
    names.add(SecretFile.NAME);
    for (int seat = 0; seat < CommunitySpec.MOST_BANKERS; seat++) {
      names.add(String.valueOf(BankerFiles.ledgerFile(path, seat).getFileName()));
      names.add(String.valueOf(BankerFiles.journalFile(path, seat).getFileName()));
    }
    OutFolder.claim(path, names);
  }
}
