package org.scripwatch.launch.internal.batch.input.table;

import static java.util.Objects.requireNonNull;
import static org.scripwatch.launch.internal.batch.input.rows.ColumnNames.NONE;
import static org.scripwatch.launch.internal.batch.input.rows.ColumnNames.brief;
import static org.scripwatch.launch.internal.batch.input.rows.ColumnNames.isSameName;
import static org.scripwatch.launch.internal.batch.input.rows.ColumnNames.plain;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Entries;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.TextNames;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Which of a row's cells are the text, the id, the author and the label. */
final class Columns {

  private final List<String> names;
  private final ColumnNames finder;
  private final int used;
  private final boolean table;
  private final String place;
  private final Scenario scenario;
  private final RowText file;
  private final int text;
  private final int id;
  private final int author;
  private final int label;

  Columns(Row.Header header, Scenario scenario, RowText file) {
    this.names = header.names();
    this.used = header.used();
    this.table = !header.separator().isEmpty();
    this.place = file.place(header.line());
    this.finder = new ColumnNames(names, place);
    this.scenario = scenario;
    this.file = file;
    text = scenario.has(Key.TEXT_COLUMN) ? chosen(Key.TEXT_COLUMN) : usualText();
    id =
        scenario.has(Key.ID_COLUMN)
            ? chosen(Key.ID_COLUMN)
            : finder.only(Key.ID_COLUMN, name -> plain(name).equals("id"));
    author = chosen(Key.AUTHOR_COLUMN);
    label = chosen(Key.LABEL_COLUMN);
  }

  /** Warns if a text column was chosen by number, since its "name" may be the first post. */
  void doubtHeader(Consumer<String> warnings) {
    String name = names.get(text);
    String wanted = scenario.text(Key.TEXT_COLUMN).orElse(name);
    if (table && !name.isBlank() && !TextNames.isUsual(name) && !isSameName(name, wanted)) {
      warnings.accept(
          "%s: '%s' is read as a column's name; if it is a post, give --no-header"
              .formatted(place, brief(name)));
    }
  }

  Entries.Entry entry(Row row, Spills spills) {
    return new Entries.Entry(
        row.line(), cell(row, id), cell(row, author), text(row, spills), cell(row, label));
  }

  private String text(Row row, Spills spills) {
    String post = requireNonNull(cell(row, text));
    String spill = row.spill();
    if (!spill.isEmpty() && Math.max(Math.max(text, id), Math.max(author, label)) < used) {
      boolean joined = text == used - 1 && !file.isSheet();
      spills.add(row.line(), joined);
      post = joined ? post + spill : post;
    }
    return post;
  }

  private @Nullable String cell(Row row, int column) {
    if (column >= row.cells().size()) {
      throw file.error(
          "this row ends before column %s; put quotes around a text that has line breaks"
              .formatted(finder.describe(column)));
    }
    return column == NONE ? null : row.cells().get(column);
  }

  private int usualText() {
    int column =
        used == 1 && names.get(0).isEmpty() ? 0 : finder.only(Key.TEXT_COLUMN, TextNames::isUsual);
    if (column == NONE) {
      String cause = "no column is named " + String.join(", ", TextNames.USUAL);
      boolean header = table && !scenario.flag(Key.NO_HEADER).orElse(false);
      throw finder.unclear(
          header ? cause + " (or is --no-header missing?)" : cause, Key.TEXT_COLUMN);
    }
    return column;
  }

  private int chosen(Key key) {
    String wanted = scenario.text(key).orElse(null);
    int column = wanted == null ? NONE : finder.find(key, wanted);
    if (wanted != null && column == NONE) {
      throw finder.unclear("there is no column '" + wanted + "'", key);
    }
    return column;
  }
}
