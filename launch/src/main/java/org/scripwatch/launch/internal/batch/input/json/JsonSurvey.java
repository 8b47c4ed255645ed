package org.scripwatch.launch.internal.batch.input.json;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.TextNames;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Finds the list of posts in an export, by looking at how the file begins. */
final class JsonSurvey {
  private static final int LOOK_AHEAD = 1 << 20;
  private static final int MOST_LISTS = 1000;

  private JsonSurvey() {}

  /** The path of the outermost list whose objects have a text; empty for the objects at the top. */
  static String rows(RowText text, Scenario scenario) throws IOException {
    Optional<String> given = scenario.text(Key.ROWS).map(String::strip);
    if (given.isPresent()) {
      return given.get().replaceAll("^\\.|\\[]", "");
    }
    String column = scenario.text(Key.TEXT_COLUMN).map(ColumnNames::plain).orElse(null);
    Map<String, Integer> levels = new LinkedHashMap<>();
    boolean wrapped = text.at(0) != '[';
    try {
      if (areAtTop(new JsonWalk(text, true, Contents.POSTS), column, wrapped, levels)) {
        return "";
      }
    } catch (BadInputException fault) {
      // The reading proper reports it with its line.
    }
    if (wrapped && levels.size() > 1) {
      levels.remove("");
    }
    int outermost = levels.values().stream().min(Integer::compare).orElse(0);
    List<String> choices =
        levels.keySet().stream()
            .filter(path -> requireNonNull(levels.get(path)) == outermost)
            .toList();
    if (choices.size() > 1) {
      throw new BadInputException(
          text.name(),
          "several lists could hold the posts: %s; choose one with --rows PATH"
              .formatted(
                  choices.stream().limit(10).map(ColumnNames::brief).collect(joining(", "))));
    }
    return choices.isEmpty() ? "" : choices.get(0);
  }

  /**
   * Notes the level of each list with texts, until it is clear that the posts are the objects at
   * the top.
   */
  private static boolean areAtTop(
      JsonWalk walk, @Nullable String column, boolean wrapped, Map<String, Integer> levels)
      throws IOException {
    int topObjects = 0;
    for (JsonToken token = walk.next();
        token != null && walk.position() < LOOK_AHEAD;
        token = walk.next()) {
      topObjects += walk.atTop() ? 1 : 0;
      if (!walk.amongRows() && levels.size() < MOST_LISTS) {
        JsonWalk.Open around = walk.around();
        String name = walk.path().substring(around.row().isEmpty() ? 0 : around.row().length() + 1);
        if (column == null
            ? token != JsonToken.START_OBJECT && TextNames.isInJson(name)
            : ColumnNames.plain(name).equals(column)) {
          // The first post settles it, so that a pipe need not wait.
          if (around.path().isEmpty() && (token != JsonToken.START_ARRAY || !wrapped)) {
            return true;
          }
          levels.putIfAbsent(around.row(), around.level());
        }
      }
      if (topObjects > 1 && levels.containsKey("")) {
        return true;
      }
      walk.enter();
    }
    return false;
  }
}
