package org.scripwatch.launch.internal.batch.input.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.RowText;

/**
 * Goes through JSON of any size one value at a time, and knows where it is. Each value at the top
 * has a parser of its own, since files put commas and semicolons between those.
 */
final class JsonWalk {
  /** Python writes a missing number as NaN. */
  static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private static final int LONGEST_KEY = 200;

  /**
   * An open object or array.
   *
   * @param path the keys that lead to it, with dots between them; arrays leave no trace
   * @param row the path of the nearest object around it, or of itself, that stands in an array or
   *     at the top
   * @param level how many such objects there are
   */
  record Open(boolean array, String path, String row, int level) {}

  private final RowText text;
  private final boolean peeking;
  private final String shape;
  private final Deque<Open> open = new ArrayDeque<>();
  private @Nullable JsonParser json;

  // These count characters from where the walk began.
  private long parserStart;
  private long fed;
  private long passed;

  private boolean isInRow;

  /**
   * @param peeking whether to leave the text for another reading
   */
  JsonWalk(RowText text, boolean peeking, Contents contents) {
    this.text = text;
    this.peeking = peeking;
    shape = contents.jsonShape();
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  /** Goes to the next value, and gives its first token; null at the end. */
  @Nullable JsonToken next() throws IOException {
    try {
      while (!open.isEmpty() || startAtTop()) {
        JsonToken token = parser().nextToken();
        if (token.isStructEnd()) {
          open.pop();
        } else if (token != JsonToken.FIELD_NAME) {
          startRowAt(parserStart + parser().currentTokenLocation().getCharOffset());
          return token;
        }
      }
      return null;
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  /** Goes into the object or array that starts here, if one does. */
  void enter() throws IOException {
    JsonToken token = parser().currentToken();
    if (token.isStructStart()) {
      boolean isRow = token == JsonToken.START_OBJECT && amongRows();
      String path = path();
      open.push(
          new Open(
              token == JsonToken.START_ARRAY,
              path,
              isRow || open.isEmpty() ? path : around().row(),
              (open.isEmpty() ? 0 : around().level()) + (isRow ? 1 : 0)));
    }
  }

  /** Goes past the object that starts here, and gives it as the file spells it. */
  String object() throws IOException {
    isInRow = true;
    try {
      parser().skipChildren();
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
    isInRow = false;
    return text.between(0, (int) (position() - passed));
  }

  /** Whether the value here is a string with something in it. */
  boolean isAtText() throws IOException {
    try {
      return parser().hasToken(JsonToken.VALUE_STRING) && !parser().getText().isBlank();
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  /** The path of the value that starts here. */
  String path() throws IOException {
    if (amongRows()) {
      return open.isEmpty() ? "" : around().path();
    }
    String key = parser().currentName();
    return join(around().path(), key.substring(0, Math.min(key.length(), LONGEST_KEY)));
  }

  /** Whether that value stands in an array or at the top. */
  boolean amongRows() {
    return open.isEmpty() || around().array();
  }

  boolean atTop() {
    return open.isEmpty();
  }

  Open around() {
    return open.element();
  }

  /** How many characters have been read. */
  long position() {
    return json == null ? fed : parserStart + json.currentLocation().getCharOffset();
  }

  BadInputException noObject() {
    return text.error("this is not a JSON object; " + shape);
  }

  private boolean startAtTop() throws IOException {
    fed = position();
    if (json != null) {
      json.close();
      json = null;
    }
    int first = text.at((int) (fed - passed));
    // Some Windows tools end a file with Ctrl-Z.
    while (first == ',' || first == ';' || first == 0x1A || Character.isWhitespace(first)) {
      passTo(++fed);
      first = text.at((int) (fed - passed));
    }
    startRowAt(fed);
    if (first == RowText.END) {
      return false;
    } else if (first != '{' && first != '[') {
      throw noObject();
    }
    parserStart = fed;
    json = JSON.createParser(new Feed());
    return true;
  }

  private JsonParser parser() {
    return requireNonNull(json);
  }

  /** Errors then name the line of this character, which is no line's end. */
  private void startRowAt(long position) throws IOException {
    if (!peeking && position >= passed) {
      passTo(position);
      text.startRow();
    }
  }

  private void passTo(long position) {
    if (!peeking) {
      text.pass((int) (position - passed));
      passed = position;
    }
  }

  private BadInputException malformed(JsonProcessingException failure) throws IOException {
    String cause = String.valueOf(failure.getOriginalMessage());
    boolean isCut =
        failure instanceof JsonEOFException || cause.startsWith("Unexpected end-of-input");
    long at =
        failure.getLocation() == null
            ? position()
            : parserStart + failure.getLocation().getCharOffset();
    if (failure instanceof StreamConstraintsException) {
      return text.error(
          "this JSON is nested over 1,000 deep, or has a name or a number that is far too long");
    } else if (isInRow) {
      return text.error(
          (isCut || cause.contains("CTRL-CHAR, code 10") || cause.contains("CTRL-CHAR, code 13")
                  ? "this JSON object is left open"
                  : "this is not valid JSON near character " + (at - passed + 1) + " of the object")
              + "; "
              + shape);
    }
    startRowAt(Math.max(passed, Math.min(at, fed) - 1));
    return isCut
        ? text.error("the file ends before its JSON does; was it cut short?")
        : amongRows() ? noObject() : text.error("this is not valid JSON; was the file edited?");
  }

  /** Gives the parser a line at most, since a pipe may then wait. Only a row's text is kept. */
  private final class Feed extends Reader {
    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (!isInRow) {
        passTo(fed);
      } else if (fed - passed >= RowText.MAX_ROW_CHARS) {
        throw text.error(
            "this row is far over the limit of 1 MB a post; if it holds a list of posts, name that with --rows PATH");
      }
      int count = text.copy((int) (fed - passed), target, offset, length);
      fed += Math.max(0, count);
      return count;
    }

    @Override
    public void close() {}
  }
}
