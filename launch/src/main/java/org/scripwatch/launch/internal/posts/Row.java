package org.scripwatch.launch.internal.posts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file, in any format.
 *
 * @param line where it starts
 * @param header its columns
 * @param cells its values; null for JSON's null
 */
record Row(long line, Header header, List<@Nullable String> cells) {

  /** The columns' names, which are empty where the file gives none, and the line they are on. */
  record Header(long line, List<String> names) {}
}
