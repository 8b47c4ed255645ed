package org.scripwatch.launch.internal.posts;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one line of JSON Lines: the keys of its object are the columns. */
final class JsonLine {
  private static final JsonFactory JSON = new JsonFactory();
  private static final String SHAPE = "each line must be one object, such as {\"text\": \"Hello\"}";

  private JsonLine() {}

  static Row parse(String line, RowText text) {
    try (JsonParser json = JSON.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw text.error(SHAPE);
      }
      List<String> names = new ArrayList<>();
      List<@Nullable String> cells = new ArrayList<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        names.add(json.currentName());
        cells.add(value(json, line));
      }
      if (json.nextToken() != null) {
        throw text.error("more follows the object; " + SHAPE);
      }
      return new Row(text.line(), new Row.Header(text.line(), names), cells);
    } catch (JsonEOFException e) {
      throw text.error("the line ends before its JSON does; " + SHAPE);
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " near column " + e.getLocation().getColumnNr();
      throw text.error("this is not valid JSON" + where + "; " + SHAPE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Numbers, lists and objects keep the spelling that they have in the line. */
  private static @Nullable String value(JsonParser json, String line) throws IOException {
    JsonToken token = json.nextToken();
    if (token.isStructStart()) {
      int start = (int) json.currentTokenLocation().getCharOffset();
      json.skipChildren();
      return line.substring(start, (int) json.currentLocation().getCharOffset());
    }
    return token == JsonToken.VALUE_NULL ? null : json.getText();
  }
}
