package org.scripwatch.launch.internal.batch.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;
import org.scripwatch.launch.internal.batch.input.rows.TextNames;

/**
 * JSON objects, one after another or in the arrays at one path. The keys of each are its columns.
 */
public final class JsonRows implements Rows {
  public static final Set<String> EXTENSIONS = Set.of("json", "jsonl", "ndjson", "js");

  private final RowText text;

  private final String path;
  private final JsonWalk walk;
  private final Consumer<String> passedTexts;

  /**
   * @param path where the rows are; empty at the top
   * @param passedTexts hears the path of each text outside them
   */
  public JsonRows(RowText text, Contents contents, String path, Consumer<String> passedTexts) {

    this.text = text;
    this.path = path;
    this.passedTexts = passedTexts;
    walk = new JsonWalk(text, false, contents);
  }

  /**
   * Whether a text begins with an object, or an array of them. That may fill one very long line.
   */
  public static boolean begins(RowText text) throws IOException {
    int first = text.afterSpace(0);
    int brace = text.at(first) == '[' ? text.afterSpace(first + 1) : first;
    return text.at(brace) == '{' && text.at(text.afterSpace(brace + 1)) == '"';
  }

  @Override
  public @Nullable Row next() throws IOException {
    String object = nextObject();
    return object == null ? null : parse(object);
  }

  /** The next row as the file spells it, or null at the end. */
  @Nullable String nextObject() throws IOException {
    for (JsonToken token = walk.next(); token != null; token = walk.next()) {
      String here = walk.path();
      boolean isRow = walk.amongRows() && ColumnNames.isSameName(here, path);
      if (isRow && token == JsonToken.START_OBJECT) {
        return walk.object();
      } else if (isRow && token.isScalarValue()) {
        throw walk.noObject();
      } else if (TextNames.isInJson(here) && walk.isAtText()) {
        passedTexts.accept(here);
      }
      walk.enter();
    }
    return null;
  }

  /** Makes a column of each of the object's own keys. */
  Row parse(String object) throws IOException {
    try (JsonParser json = JsonWalk.JSON.createParser(object)) {
      json.nextToken();
      List<String> names = new ArrayList<>();
      List<@Nullable String> cells = new ArrayList<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        text.requireRoom(names.size());
        names.add(json.currentName());
        cells.add(value(json, object));
      }
      return new Row(text.line(), new Row.Header(text.line(), names), cells);
    }
  }

  /** Numbers, lists and objects keep the spelling that they have in the file. */
  private static @Nullable String value(JsonParser json, String object) throws IOException {
    JsonToken token = json.nextToken();
    if (token.isStructStart()) {
      int start = (int) json.currentTokenLocation().getCharOffset();
      json.skipChildren();
      return object.substring(start, (int) json.currentLocation().getCharOffset());
    }
    return token == JsonToken.VALUE_NULL || (token.isNumeric() && json.getText().equals("NaN"))
        ? null
        : json.getText();
  }
}
