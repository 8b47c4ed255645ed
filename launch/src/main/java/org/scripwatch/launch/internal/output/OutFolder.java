package org.scripwatch.launch.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.input.BadInputException;

/** A folder for results, in which nothing that was there is overwritten. */
public record OutFolder(Path path) {
  private static final Path RUNS = Path.of("runs");
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss");

  /** Makes the folder if need be, before any work is done, and refuses it if a name is taken. */
  public static OutFolder claim(Path path, Collection<String> names) {
    return claim(path, names, "--out");
  }

  /** The same for a folder that another flag names. */
  public static OutFolder claim(Path path, Collection<String> names, String flag) {
    String remedy = "; name another folder with " + flag;
    try {
      Files.createDirectories(path);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(path.toString(), "a file is in the way" + remedy);
    } catch (IOException e) {
      throw new BadInputException(path.toString(), "cannot make this folder (" + e + ")" + remedy);
    }
    if (!Files.isWritable(path)) {
      throw new BadInputException(path.toString(), "this folder is read-only" + remedy);
    }
    for (String name : names) {
      if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            path.toString(), "this folder already holds a run (" + name + ")" + remedy);
      }
    }
    return new OutFolder(path);
  }

  /** Makes a new folder under {@code runs}, named by the time. */
  public static Path underRuns(String flag) throws IOException {
    claim(RUNS, List.of(), flag);
    String stamp = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP);
    for (int attempt = 1; ; attempt++) {
      try {
        return Files.createDirectory(RUNS.resolve(attempt == 1 ? stamp : stamp + "-" + attempt));
      } catch (FileAlreadyExistsException taken) {
        // Another run started in the same second.
      }
    }
  }

  /** Writes a file whole or not at all. */
  public void write(String name, String content) throws IOException {
    write(name, content.getBytes(UTF_8));
  }

  /** The same for a picture. */
  public void write(String name, byte[] content) throws IOException {
    AtomicFile.write(path.resolve(name), out -> out.write(content));
  }

  /** The same for a table. */
  public void writeCsv(String name, CsvFile.Content content) throws IOException {
    CsvFile.write(path.resolve(name), content);
  }
}
