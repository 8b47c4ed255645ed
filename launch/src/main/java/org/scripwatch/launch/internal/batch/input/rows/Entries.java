package org.scripwatch.launch.internal.batch.input.rows;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file's posts as they are written, whatever its format. */
public interface Entries {
  /** A post's cells; null where it has no such cell. */
  record Entry(
      long line,
      @Nullable String id,
      @Nullable String author,
      String text,
      @Nullable String label) {}

  /** The next one, or null at the end. */
  @Nullable Entry next() throws IOException;
}
