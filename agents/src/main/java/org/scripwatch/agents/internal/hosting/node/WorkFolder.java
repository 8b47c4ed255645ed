package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A private folder for files in passing, which goes with all that is in it. */
record WorkFolder(Path path) implements AutoCloseable {
  /** Made beside the result, since a ledger may be too large for the temporary folder. */
  static WorkFolder in(Path parent) throws IOException {
    return new WorkFolder(Files.createTempDirectory(parent, ".scripwatch-"));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(path);
  }
}
