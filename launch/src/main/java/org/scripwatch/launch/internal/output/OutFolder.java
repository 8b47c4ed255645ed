package org.scripwatch.launch.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.input.BadInputException;

/** A folder for results, in which nothing that was there is overwritten. */
public record OutFolder(Path path) {
  /** Makes the folder if need be, before any work is done, and refuses it if a name is taken. */
  public static OutFolder claim(Path path, Collection<String> names) {
    String remedy = "; name another folder with --out";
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
