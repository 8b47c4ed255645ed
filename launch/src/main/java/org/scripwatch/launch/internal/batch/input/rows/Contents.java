package org.scripwatch.launch.internal.batch.input.rows;

import java.util.function.Predicate;
import org.scripwatch.scrip.internal.settings.Key;

/**
 * What a file's rows are. A table's header is known by the one column that each kind needs.
 *
 * @param jsonShape says what a row of JSON must look like
 * @param mayBeMissing whether a cell may say, in R's way, that it has no value
 */
public record Contents(
    Key neededColumn, Predicate<String> isUsualName, String jsonShape, boolean mayBeMissing) {
  public static final Contents POSTS =
      new Contents(
          Key.TEXT_COLUMN,
          TextNames::isUsual,
          "each post must be an object, such as {\"text\": \"Hello\"}",
          false);
}
