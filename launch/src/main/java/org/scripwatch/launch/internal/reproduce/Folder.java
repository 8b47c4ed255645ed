package org.scripwatch.launch.internal.reproduce;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.scripwatch.input.BadInputException;

/** The folder of {@code --out}. Files are only ever added to it. */
record Folder(Path path) {

  /** Refuses, before any work is done, a folder that cannot take files of these names. */
  static Folder claim(Path path, List<String> names) {
    try {
      Files.createDirectories(path);
      Files.delete(Files.createTempFile(path, ".writable", null));
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          path.toString(), "a file is in the way; name a folder with --out");
    } catch (IOException e) {
      throw new BadInputException(
          path.toString(),
          "cannot write there (" + e.getMessage() + "); name another folder with --out");
    }
    for (String name : names) {
      if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            path.resolve(name).toString(),
            "this file exists and would be overwritten; name another folder with --out");
      }
    }
    return new Folder(path);
  }

  void add(String name, byte[] content) throws IOException {
    Files.write(path.resolve(name), content, StandardOpenOption.CREATE_NEW);
  }

  void add(String name, String text) throws IOException {
    add(name, text.getBytes(StandardCharsets.UTF_8));
  }
}
