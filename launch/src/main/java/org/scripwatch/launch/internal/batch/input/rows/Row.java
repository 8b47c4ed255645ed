package org.scripwatch.launch.internal.batch.input.rows;

import com.google.common.base.Joiner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file, in any format.
 *
 * @param line where it starts
 * @param header its columns
 * @param cells its values; null for JSON's null, and for R's NA
 */
public record Row(long line, Header header, List<@Nullable String> cells) {
  /** How R writes a missing value. */
  public static final String NA = "NA";

  /** The column that tells an activity's start from its end. */
  public static final String LIFECYCLE = "lifecycle:transition";

  /** What an event without that column is. */
  public static final String COMPLETE = "complete";

  /** The filled cells past the columns in use, each after the separator that stood before it. */
  public String spill() {
    int end = cells.size();
    while (end > header.used() && isBlank(cells.get(end - 1))) {
      end--;
    }
    return end <= header.used()
        ? ""
        : header.separator()
            + Joiner.on(header.separator()).useForNull(NA).join(cells.subList(header.used(), end));
  }

  private static boolean isBlank(@Nullable String cell) {
    return cell == null || cell.isBlank();
  }

  /**
   * A file's columns.
   *
   * @param line where they are named
   * @param names empty where the file gives none
   * @param used how many there are without those that the first row leaves empty at its end
   * @param separator what stands between cells; empty outside a table
   */
  public record Header(long line, List<String> names, int used, String separator) {
    /** Outside a table. */
    public Header(long line, List<String> names) {
      this(line, names, names.size(), "");
    }
  }
}
