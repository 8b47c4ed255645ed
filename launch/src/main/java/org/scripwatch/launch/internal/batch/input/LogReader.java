package org.scripwatch.launch.internal.batch.input;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** One pass over a log's file, which turns each row into the parts of a message. */
final class LogReader {
  private static final int MOST_HEADERS = 1024;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private final RowText file;
  private final Scenario scenario;
  private final Consumer<String> warnings;
  private final List<String> fieldNames;
  private final RuleSet rules;
  private final String unknownSender;
  private final LogStore store;
  private final LogTimes times;
  private final Set<String> columnNames = new HashSet<>();
  private final Set<LogPart> found = EnumSet.noneOf(LogPart.class);

  /** In JSON and XES each row has its own columns, but few rows differ. */
  private final Map<List<String>, LogColumns> byHeader = new HashMap<>();

  private boolean warnedOfThousands;
  private long firstWithoutSender;
  private long lastMissed = Long.MIN_VALUE;

  LogReader(RowText file, Scenario scenario, RuleSet rules, Consumer<String> warnings) {
    this.file = file;
    this.scenario = scenario;
    this.warnings = warnings;
    fieldNames = List.copyOf(rules.fields());
    this.rules = rules;
    unknownSender = rules.matching().version() > 2 ? Party.UNKNOWN : "anonymous";
    store = new LogStore(fieldNames, unknownSender);
    times = new LogTimes(scenario, file, warnings);
  }

  EventLog read() throws IOException {
    Rows rows = RowFormats.messages(file, scenario, warnings);
    Row first = rows.next();
    for (Row row = first; row != null; row = rows.next()) {
      add(row, columns(row));
    }
    if (first == null) {
      warnings.accept(file.name() + ": there are no messages in it");
    } else {
      requireChosenColumns(columns(first).finder());
    }
    store.finish();
    return new EventLog(
        file.name(), store, times.finish(), lastMissed, scenario.flag(Key.CLOSED).orElse(false));
  }

  /** The names of the columns that any row had, also as the norms spell them. */
  Set<String> columnNames() {
    return columnNames;
  }

  boolean foundText() {
    return found.contains(LogPart.TEXT);
  }

  private LogColumns columns(Row row) {
    List<String> names = row.header().names();
    LogColumns known = byHeader.get(names);
    if (known != null) {
      return known;
    } else if (byHeader.size() == MOST_HEADERS) {
      byHeader.clear();
    }
    LogColumns columns =
        new LogColumns(names, file.place(row.header().line()), scenario, fieldNames);
    byHeader.put(names, columns);
    names.forEach(name -> columnNames.add(ColumnNames.trimmed(name)));
    IntStream.range(0, fieldNames.size())
        .filter(columns::hasField)
        .mapToObj(fieldNames::get)
        .forEach(columnNames::add);
    Arrays.stream(LogPart.values()).filter(columns::has).forEach(found::add);
    if (columns.has(LogPart.FROM)) {
      store.hasSenders();
    }
    return columns;
  }

  private void add(Row row, LogColumns columns) {
    if (!row.spill().isEmpty() && row.header().names().stream().anyMatch(name -> !name.isEmpty())) {
      throw error(
          row,
          "cells spill into columns with no name; put quotes around a cell that holds the separator");
    }
    store.add(
        new LogStore.Entry(
            row.line(),
            needed(row, columns, LogPart.CONVERSATION),
            columns.exact(row, LogPart.ID),
            needed(row, columns, LogPart.ACT),
            columns.trimmed(row, LogPart.FROM),
            columns.trimmed(row, LogPart.GROUP),
            receivers(row, columns.trimmed(row, LogPart.TO)),
            text(row, columns),
            withExtracted(fields(row, columns), row, columns)));
    if (firstWithoutSender == 0
        && columns.trimmed(row, LogPart.FROM).isEmpty()
        && (columns.has(LogPart.FROM) || columns.trimmed(row, LogPart.GROUP).isEmpty())) {
      firstWithoutSender = row.line();
    }
    times.add(needed(row, columns, LogPart.TIME), row.line());
    try {
      lastMissed =
          columns.missed(row).isEmpty()
              ? lastMissed
              : Math.max(lastMissed, Instant.parse(columns.missed(row)).toEpochMilli());
    } catch (DateTimeException | ArithmeticException e) {
      throw error(
          row,
          "the column "
              + ExportColumns.MISSED
              + " must hold a time as export wrote it, such as 2026-01-31T14:30:00.000Z");
    }
  }

  private String needed(Row row, LogColumns columns, LogPart part) {
    String value = columns.trimmed(row, part);
    if (value.isEmpty()) {
      throw error(
          row,
          "this message has no %s in column %s; fill it in, or remove the row"
              .formatted(Words.of(part), columns.describe(part)));
    }
    return value;
  }

  private String text(Row row, LogColumns columns) {
    String text = columns.exact(row, LogPart.TEXT);
    if (Columns.isTooLong(text)) {
      throw error(row, "this text is over the limit of 1 MB; shorten or remove it");
    }
    return text;
  }

  /** Spreadsheets put semicolons between cells where the comma is the decimal mark. */
  private List<@Nullable String> fields(Row row, LogColumns columns) {
    List<@Nullable String> values = columns.fields(row);
    if (row.header().separator().startsWith(";")) {
      values.replaceAll(
          value ->
              value != null && DECIMAL_COMMA.matcher(value).matches()
                  ? withPoint(row, value)
                  : value);
    }
    return values;
  }

  private List<@Nullable String> withExtracted(
      List<@Nullable String> values, Row row, LogColumns columns) {
    if (!rules.extracts().isEmpty()) {
      rules
          .extracts()
          .addTo(Map.of(), columns.trimmed(row, LogPart.ACT), () -> text(row, columns))
          .forEach(
              (name, value) -> {
                if (fieldNames.contains(name)) {
                  columnNames.add(name);
                  values.set(fieldNames.indexOf(name), value);
                }
              });
    }
    return values;
  }

  private String withPoint(Row row, String value) {
    String number = value.replace(',', '.');
    if (!warnedOfThousands && THOUSANDS.matcher(value).matches()) {
      warnedOfThousands = true;
      warnings.accept(
          "%s: '%s' is read as %s; if its comma marks thousands, export numbers without it"
              .formatted(file.place(row.line()), value, number));
    }
    return number;
  }

  private List<String> receivers(Row row, String cell) {
    try {
      return cell.isEmpty() ? List.of() : Receivers.in(cell);
    } catch (IOException e) {
      throw error(
          row,
          "the receivers '%s' cannot be read; give names, as in [\"bo\", \"cy\"] or bo;cy"
              .formatted(ColumnNames.brief(cell)));
    }
  }

  /** A row of JSON or XES may lack a column, but one that no row has was misspelt. */
  private void requireChosenColumns(ColumnNames firstRow) {
    for (LogPart part : LogPart.values()) {
      if (scenario.has(part.key()) && !found.contains(part)) {
        throw part.absence(firstRow, scenario);
      }
    }
    if (!found.contains(LogPart.FROM) && !found.contains(LogPart.GROUP)) {
      warnings.accept(
          file.name()
              + ": no column names the sender, so every message is from '"
              + unknownSender
              + "'; is --from-column missing?");
    } else if (firstWithoutSender > 0
        && rules.matching().version() < 3
        && rules.all().stream().anyMatch(rule -> rule.reach().comparesParties())) {
      warnings.accept(
          file.place(firstWithoutSender)
              + ": this message has no sender, and all such count as from one 'anonymous'; with version: 3 in the norms they fit no from or to");
    }
  }

  private BadInputException error(Row row, String cause) {
    return new BadInputException(file.place(row.line()), cause);
  }
}
