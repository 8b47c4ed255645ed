package org.scripwatch.launch.internal.batch.input.log;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;

/** Reads the names in a cell of receivers. */
final class Receivers {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();
  private static final Pattern DELIMITER = Pattern.compile("[,;|\\r\\n]");

  private Receivers() {}

  /**
   * Takes a list as JSON, Python or Java prints it, or names between commas, semicolons or bars.
   */
  static List<String> in(String cell) throws IOException {
    boolean list = cell.startsWith("[") && cell.endsWith("]");
    boolean quoted =
        cell.startsWith("{") || (list && cell.chars().anyMatch(c -> "\"'{".indexOf(c) >= 0));
    List<String> names =
        quoted
            ? listed(cell)
            : List.of(DELIMITER.split(list ? cell.substring(1, cell.length() - 1) : cell));
    return names.stream().map(ColumnNames::trimmed).filter(name -> !name.isEmpty()).toList();
  }

  private static List<String> listed(String cell) throws IOException {
    List<String> names = new ArrayList<>();
    try (JsonParser json = JSON.createParser(cell)) {
      json.nextToken();
      while (json.nextToken().isScalarValue()) {
        names.add(json.getValueAsString(""));
      }
      if (json.currentToken() != JsonToken.END_ARRAY || json.nextToken() != null) {
        throw new JsonParseException(json, "not a list of names");
      }
    }
    return names;
  }
}
