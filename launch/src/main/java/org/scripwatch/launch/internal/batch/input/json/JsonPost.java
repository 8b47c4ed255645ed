package org.scripwatch.launch.internal.batch.input.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.TextNames;

/** What lies inside the values of one JSON row, by dotted paths. */
final class JsonPost {

  private static final int MOST_OTHERS = 100;

  /** The row's own keys, and then the paths into its objects. */
  final List<String> names;

  /** For each name its value; an object or a list is as the file spells it. */
  final List<@Nullable String> cells;

  /** The columns that hold an object, or a list that is not a text in pieces. */
  final BitSet structured = new BitSet();

  /** The columns that hold a text in pieces, with that text. */
  final Map<Integer, String> joined = new HashMap<>();

  /** Some of the texts and headings at any depth, each with its path. */
  final List<Map.Entry<String, String>> texts = new ArrayList<>();

  /** The objects of a list that lies in this row as the rows lie in the file, such as replies. */
  final List<String> replies = new ArrayList<>();

  private final String object;
  private final String rowsPath;
  private int ownKeys;

  /** Takes an object that is known to be valid, and the row that was made of it. */
  JsonPost(String object, Row row, String rowsPath) throws IOException {
    this.object = object;
    this.rowsPath = rowsPath;
    names = new ArrayList<>(row.header().names());
    cells = new ArrayList<>(row.cells());
    try (JsonParser json = JsonWalk.JSON.createParser(object)) {
      json.nextToken();
      readObject(json, "", true);
    }
  }

  /** A cell as it was meant. Facebook and Instagram write each byte of UTF-8 as a character. */
  @Nullable String mended(@Nullable String cell) {
    boolean isMetas =
        names.contains("timestamp_ms")
            || names.contains("string_map_data")
            || (names.contains("timestamp") && names.contains("data"));
    if (cell == null || !isMetas || !cell.chars().allMatch(c -> c <= 0xFF)) {
      return cell;
    }
    byte[] bytes = cell.getBytes(ISO_8859_1);
    return Utf8.isWellFormed(bytes) ? new String(bytes, UTF_8) : cell;
  }

  /** Gives the object's own text, if it has one, as a piece would. */
  private @Nullable String readObject(JsonParser json, String path, boolean columns)
      throws IOException {
    String piece = null;
    boolean top = json.getParsingContext().getNestingDepth() == 1;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      String name = JsonWalk.join(path, key);
      JsonToken token = json.nextToken();
      int column =
          top
              ? ownKeys++
              : columns && token != JsonToken.START_OBJECT ? add(name, json) : ColumnNames.NONE;
      String pieces = null;
      if (token == JsonToken.START_OBJECT) {
        readObject(json, name, columns);
      } else if (token == JsonToken.START_ARRAY) {
        pieces = readList(json, name);
      } else if (token == JsonToken.VALUE_STRING
          && (TextNames.isInJson(name) || (columns && TextNames.isHeading(name)))) {
        piece = key.equals("text") ? json.getText() : piece;
        if (texts.size() < MOST_OTHERS) {
          texts.add(Map.entry(name, json.getText()));
        }
      }
      if (column != ColumnNames.NONE && pieces != null) {
        joined.put(column, pieces);
      } else if (column != ColumnNames.NONE && token.isStructStart()) {
        structured.set(column);
      }
    }
    return piece;
  }

  private int add(String name, JsonParser json) throws IOException {
    if (names.size() >= RowText.MAX_COLUMNS) {
      return ColumnNames.NONE;
    }
    names.add(name);
    cells.add(
        json.currentToken() == JsonToken.VALUE_NULL || json.currentToken().isStructStart()
            ? null
            : json.getText());
    return names.size() - 1;
  }

  /** Gives the pieces joined, or null if the list holds anything else. */
  private @Nullable String readList(JsonParser json, String path) throws IOException {
    boolean ofReplies = !rowsPath.isEmpty() && ("." + path).endsWith("." + rowsPath);
    StringBuilder pieces = new StringBuilder();
    boolean onlyPieces = true;
    for (JsonToken token = json.nextToken();
        token != JsonToken.END_ARRAY;
        token = json.nextToken()) {
      String piece = null;
      if (token == JsonToken.START_OBJECT && ofReplies) {
        int start = (int) json.currentTokenLocation().getCharOffset();
        json.skipChildren();
        replies.add(object.substring(start, (int) json.currentLocation().getCharOffset()));
      } else if (token == JsonToken.START_OBJECT) {
        piece = readObject(json, path, false);
      } else if (token == JsonToken.START_ARRAY) {
        readList(json, path);
      } else if (token == JsonToken.VALUE_STRING) {
        piece = json.getText();
      }
      onlyPieces &= piece != null;
      pieces.append(piece == null ? "" : piece);
    }
    return onlyPieces ? pieces.toString() : null;
  }
}
