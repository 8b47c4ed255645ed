package org.scripwatch.launch.internal.batch.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Contents;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;
import org.scripwatch.launch.internal.batch.input.rows.TextNames;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Finds where a table starts, below any title or {@code sep=} line, and what separates cells. */
public final class TableHead {
  public static final int MOST_LINES = 20;

  private static final int LOOK_AHEAD = 1 << 21;
  private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\t ]*");

  private record Line(int start, String text) {}

  private final RowText text;
  private final Contents contents;
  private final Scenario scenario;
  private final Consumer<String> warnings;
  private final List<Line> lines = new ArrayList<>();
  private List<Character> separators;
  private int seen;

  public TableHead(
      RowText text, Contents contents, boolean tabs, Scenario scenario, Consumer<String> warnings) {
    this.contents = contents;
    this.text = text;
    this.scenario = scenario;
    this.warnings = warnings;
    this.separators = tabs || text.isSheet() ? List.of('\t') : SEPARATORS;
  }

  /** Whether a line declares a separator or names a text column. */
  public static boolean opensTable(String line) {
    return DECLARED.matcher(line).matches()
        || SEPARATORS.stream().anyMatch(s -> cells(line, s).stream().anyMatch(TextNames::isUsual));
  }

  public static boolean looksLikeTable(String line) {
    return line.strip().indexOf('\t') >= 0
        || (SEPARATORS.stream().anyMatch(s -> line.indexOf(s) >= 0) && opensTable(line));
  }

  /** The first line that holds more than spaces and separators; empty if there is none. */
  public String firstLine() throws IOException {
    return has(0) ? lines.get(0).text() : "";
  }

  public Rows rows() throws IOException {
    Matcher declared = DECLARED.matcher(firstLine());
    if (declared.matches()) {
      separators = List.of(declared.group(1).charAt(0));
      text.pass(seen);
      lines.clear();
      seen = 0;
      text.startRow();
    }
    boolean header = !scenario.flag(Key.NO_HEADER).orElse(false);
    for (int i = 0; header && has(i); i++) {
      for (char separator : likeliestFirst(lines.get(i).text())) {
        if (isHeader(i, separator)) {
          skipTitle(i);
          return new TableRows(text, separator, true, contents, warnings);
        }
      }
    }
    return new TableRows(text, steadiest(), header, contents, warnings);
  }

  /** A header has the needed column, and more cells than any line of the title above it. */
  private boolean isHeader(int index, char separator) {
    List<String> names = cells(lines.get(index).text(), separator);
    String wanted = scenario.text(contents.neededColumn()).orElse(null);
    Predicate<String> isNeeded =
        wanted == null ? contents.isUsualName() : name -> ColumnNames.isSameName(name, wanted);
    boolean named = names.stream().anyMatch(isNeeded);
    int width = Cells.filled(names);
    if (!named && (wanted == null || !ColumnNames.isAmong(wanted, width))) {
      return false;
    }
    if (width == 1 && !named) {
      return index == 0 && separators.stream().noneMatch(s -> width(0, s) > 1);
    }
    int widest = named ? Math.max(width - 1, index == 1 ? 1 : 0) : 1;
    return lines.subList(0, index).stream()
        .allMatch(title -> Cells.filled(cells(title.text(), separator)) <= widest);
  }

  private void skipTitle(int header) throws IOException {
    if (header > 0) {
      text.pass(lines.get(header).start());
      text.startRow();
      warnings.accept(text.place() + ": this is read as the header, and what is above as a title");
    }
  }

  /** With no names to go by, the separator that cuts the first lines alike. */
  private char steadiest() throws IOException {
    List<Character> likely = likeliestFirst(firstLine());
    List<Character> rivals = likely.stream().filter(s -> width(0, s) > 1).toList();
    for (int i = 1; rivals.size() > 1 && rivals.get(0) != '\t' && has(i); i++) {
      int line = i;
      List<Character> alike = rivals.stream().filter(s -> width(line, s) == width(0, s)).toList();
      rivals = alike.isEmpty() ? rivals : alike;
    }
    return rivals.isEmpty() ? likely.get(0) : rivals.get(0);
  }

  /** A tab comes first, since prose has none; then the commonest; in a single column, a comma. */
  private List<Character> likeliestFirst(String line) {
    Comparator<Character> byLikelihood =
        Comparator.comparingInt(
            s -> {
              int count = cells(line, s).size() - 1;
              return s != '\t' ? count : count > 0 ? Integer.MAX_VALUE : -1;
            });
    return separators.stream().sorted(byLikelihood.reversed()).toList();
  }

  private int width(int index, char separator) {
    return lines.isEmpty() ? 0 : cells(lines.get(index).text(), separator).size();
  }

  /** Looks at lines only when they are needed, since a pipe may have no more yet. */
  private boolean has(int index) throws IOException {
    while (lines.size() <= index && index < MOST_LINES && seen < LOOK_AHEAD) {
      if (text.at(seen) == RowText.END) {
        break;
      }
      int end = text.endOfLine(seen);
      String line = text.between(seen, end);
      if (!line.chars().allMatch(c -> " \t,;|\"".indexOf(c) >= 0)) {
        lines.add(new Line(seen, line));
      }
      seen = Math.max(end, seen + 1);
    }
    return index < lines.size();
  }

  /** A rough cut of one line, which is enough to recognise it. */
  private static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    int lastQuote = line.lastIndexOf('"');
    boolean quoted = false;
    for (int i = 0; i < line.length() && cells.size() < RowText.MAX_COLUMNS; i++) {
      char c = line.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == separator && (!quoted || (c == '\t' && i > lastQuote))) {
        cells.add(cell.toString());
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    cells.add(cell.toString());
    return cells;
  }
}
