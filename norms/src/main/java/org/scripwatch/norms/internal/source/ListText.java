package org.scripwatch.norms.internal.source;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Yaml;

/**
 * A list in one of the shapes in which lists are published: lines, JSON, commas or a table.
 *
 * @param columns what a table or a JSON object may call the items
 * @param name where the norms name the file
 */
record ListText(String file, String text, List<String> columns, Yaml name) {
  private static final Pattern JSON = Pattern.compile("\\s*+[\\[{]\\s*+[\"{\\[\\]]");
  private static final String SEPARATORS = "\t;,|";

  /** A title, or a line such as {@code sep=;}, may stand above a table. */
  private static final int LINES_ABOVE = 5;

  private record Header(int line, char separator, int column) {}

  /** The lines that are not blank. */
  List<Yaml> lines() {
    List<Yaml> lines = new ArrayList<>();
    long number = 0;
    for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
      add(all.next(), ++number, lines);
    }
    return lines;
  }

  /** What the file is, if it is not one item on each line. */
  Optional<String> otherShape() {
    if (JSON.matcher(text).lookingAt()) {
      return Optional.of("JSON");
    }
    List<String> lines = content().toList();
    return header().isPresent() || isHeadlessTable(lines)
        ? Optional.of("a table")
        : hasCommas(lines) ? Optional.of("a list with commas") : Optional.empty();
  }

  /** The items, whatever the shape. */
  List<Yaml> items(Consumer<String> warnings) {
    if (JSON.matcher(text).lookingAt()) {
      return json();
    }
    Optional<Header> header = header();
    List<String> lines = content().toList();
    if (header.isPresent()) {
      return cells(header.get());
    } else if (isHeadlessTable(lines)) {
      throw new BadInputException(
          file,
          "this looks like a table, but no column is named %s; name one so in the first line, or end each line of a list with a comma"
              .formatted(String.join(", ", columns)));
    } else if (hasCommas(lines)) {
      return cells(new Header(0, ',', -1));
    }
    List<Yaml> items = lines().stream().filter(line -> !isComment(line.text())).toList();
    if (isNamedAsTable() && !lines.isEmpty()) {
      warnings.accept(
          "%s: no column is named %s, so each line is read as one".formatted(file, columns.get(0)));
    } else if (2 * lines.stream().filter(line -> line.matches("[-*] .*|.*[,;\t].*|\".*\"")).count()
        > lines.size()) {
      warnings.accept(
          file
              + ": most lines have a separator, quotes or a bullet, which count as part of the "
              + columns.get(0));
    }
    return items;
  }

  private boolean isNamedAsTable() {
    return file.toLowerCase(Locale.ROOT).matches(".*\\.[ct]sv(\\.gz)?");
  }

  private Stream<String> content() {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !isComment(line))
        .limit(1000);
  }

  /** Without its space, this is a hashtag. */
  private static boolean isComment(String line) {
    return line.startsWith("# ") || line.equals("#");
  }

  private static boolean hasCommas(List<String> lines) {
    return lines.size() == 1
        ? lines.get(0).contains(",")
        : !lines.isEmpty()
            && lines.subList(0, lines.size() - 1).stream().allMatch(line -> line.endsWith(","));
  }

  private static boolean isHeadlessTable(List<String> lines) {
    return lines.size() > 1
        && !hasCommas(lines)
        && SEPARATORS
            .chars()
            .anyMatch(separator -> lines.stream().allMatch(line -> line.indexOf(separator) > 0));
  }

  /** A lone name counts as a header only where the file's name says that it is a table. */
  private Optional<Header> header() {
    List<String> top = text.lines().limit(LINES_ABOVE + 1).toList();
    boolean table = isNamedAsTable();
    List<String> lines = content().toList();
    for (int line = 0; line < top.size(); line++) {
      for (int place = 0; place < SEPARATORS.length(); place++) {
        char separator = SEPARATORS.charAt(place);
        List<String> names =
            Stream.of(top.get(line).split("[" + separator + "]", -1))
                .map(cell -> cell.replace("\"", "").strip().toLowerCase(Locale.ROOT))
                .toList();
        OptionalInt column =
            IntStream.range(0, names.size())
                .filter(i -> columns.contains(names.get(i)))
                .findFirst();
        boolean first = !lines.isEmpty() && top.get(line).strip().equals(lines.get(0));
        boolean fits = names.size() > 1 ? table || (first && !hasCommas(lines)) : table && first;
        if (column.isPresent() && fits) {
          return Optional.of(new Header(line + 1, separator, column.getAsInt()));
        }
      }
    }
    return Optional.empty();
  }

  /** One column below a header, or with no column every cell. */
  private List<Yaml> cells(Header header) {
    List<Yaml> items = new ArrayList<>();
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(header.separator())
            .setIgnoreSurroundingSpaces(true)
            .get();
    String body =
        text.lines()
            .skip(header.line())
            .map(line -> isComment(line) ? "" : line)
            .collect(joining("\n"));
    long line = header.line() + 1L;
    try (CSVParser rows = CSVParser.parse(body, format)) {
      for (CSVRecord row : rows) {
        for (int i = 0; i < row.size(); i++) {
          if (header.column() < 0 || i == header.column()) {
            add(row.get(i), line, items);
          }
        }
        line = header.line() + rows.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          place(line),
          "a quoted cell does not close properly; end it with \" and write a quote inside it as \"\"");
    }
    return items;
  }

  /** Texts in one list, which may lie in an object, or one named value of each object in a list. */
  private List<Yaml> json() {
    Map<String, List<Yaml>> byPath = new LinkedHashMap<>();
    try (JsonParser json = new JsonFactory().createParser(text)) {
      int values = 0;
      for (JsonToken token; (token = json.nextToken()) != null; ) {
        JsonStreamContext at = json.getParsingContext();
        if (token.isScalarValue()
            && token != JsonToken.VALUE_NULL
            && (at.inArray() || at.getParent().inArray())) {
          String key =
              Objects.toString((at.inArray() ? at.getParent() : at).getCurrentName(), "")
                  .strip()
                  .toLowerCase(Locale.ROOT);
          boolean isItem = at.inArray() && at.getNestingDepth() <= 2;
          List<Yaml> items =
              byPath.computeIfAbsent(isItem ? key + "[]" : key, unseen -> new ArrayList<>());
          if (isItem || columns.contains(key)) {
            TermLimits.requireCount(++values, name);
            add(json.getText(), json.currentTokenLocation().getLineNr(), items);
          }
        }
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          place(e.getLocation() == null ? 1 : e.getLocation().getLineNr()),
          "this is not JSON: " + e.getOriginalMessage().split(" \\(start marker|\n", 2)[0]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> named =
        byPath.keySet().stream().filter(key -> columns.contains(key.replace("[]", ""))).toList();
    List<String> choices =
        named.isEmpty()
            ? byPath.keySet().stream().filter(key -> key.endsWith("[]")).toList()
            : named;
    if (choices.size() != 1 && !byPath.isEmpty()) {
      throw new BadInputException(
          file,
          "cannot tell which values are the %ss among %s; give one list of texts, or objects with the key %s"
              .formatted(
                  columns.get(0),
                  byPath.keySet().stream().limit(20).collect(joining(", ")),
                  columns.get(0)));
    }
    return choices.isEmpty() ? List.of() : requireNonNull(byPath.get(choices.get(0)));
  }

  private void add(String item, long line, List<Yaml> items) {
    if (!item.isBlank()) {
      TermLimits.requireCount(items.size() + 1L, name);
      items.add(new Yaml.Scalar(place(line), item.strip()));
    }
  }

  private String place(long line) {
    return file + ", line " + line;
  }
}
