package org.scripwatch.launch.internal.batch.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A format: cuts text into rows, and skips those that are empty. */
interface Rows {

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException;
}
