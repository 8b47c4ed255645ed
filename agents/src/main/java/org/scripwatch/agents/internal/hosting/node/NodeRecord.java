package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A node's {@code node.txt}. Several threads and processes may share it, so each change starts from
 * the file.
 */
final class NodeRecord {
  private final Path folder;
  private final RowFile rows;

  NodeRecord(Path folder, RowFile rows) {
    this.folder = folder;
    this.rows = rows;
  }

  synchronized Optional<String> get(String kind, String name) {
    return rows.get(kind, name);
  }

  /** A copy of the rows of one kind, in their order. */
  synchronized Map<String, String> all(String kind) {
    return new LinkedHashMap<>(rows.all(kind));
  }

  /** For a {@link #change}, and for a record that nobody else has yet. */
  RowFile rows() {
    return rows;
  }

  synchronized void change(Runnable edit) {
    Path file = folder.resolve(NodeFolder.FILE);
    try {
      RecordLock.holding(
          folder,
          () -> {
            if (Files.exists(file)) {
              rows.replaceWith(RowFile.read(file, NodeFolder.TITLE));
            }
            edit.run();
            rows.write(file);
            return file;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
