package org.scripwatch.launch.internal.batch.input.rows;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A format: cuts text into rows, and skips those that are empty. */
public interface Rows {

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException;

  /** At the end, the conversations that the file has named and given no row. */
  default List<String> emptyConversations() {
    return List.of();
  }
}
