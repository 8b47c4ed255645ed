package org.scripwatch.launch.internal.batch.input.log;

import com.google.common.collect.Sets;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import org.scripwatch.launch.internal.batch.input.rows.ColumnNames;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.rule.RuleSet;

/**
 * Gives a log's fields the values that their writer meant. Some of that depends on the whole
 * column, so it is done when a row is unpacked.
 */
final class LogFields {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  /** How R and pandas write a missing value. */
  private static final Set<String> NO_VALUE = Set.of(Row.NA, "NaN", "nan", "NaT", "<NA>", "#N/A");

  private final RuleSet rules;
  private final LogTimes times;
  private final LongFunction<String> places;
  private final Consumer<String> warnings;
  private final Set<String> timeFields;
  private final boolean readsLifecycle;
  private final boolean readsTime;

  /** The fields in which NA may be a word like any other. */
  private final Set<String> ofTexts;

  private final Set<String> seen = new HashSet<>();
  private boolean warnedOfThousands;

  LogFields(RuleSet rules, LogTimes times, LongFunction<String> places, Consumer<String> warnings) {
    this.rules = rules;
    this.times = times;
    this.places = places;
    this.warnings = warnings;
    timeFields = rules.types().times();
    ofTexts = new HashSet<>(rules.types().texts());
    readsLifecycle = rules.fields().contains(Row.LIFECYCLE);
    readsTime = rules.matching().version() > 2 && rules.fields().contains(FieldTypes.TIME_FIELD);
  }

  /** A row's fields, as they are stored. */
  Map<String, String> of(Row row, LogColumns columns) {
    Map<String, String> values = columns.fields(row);
    if (columns.isExport()) {
      ofTexts.addAll(values.keySet());
    } else {
      if (row.header().separator().startsWith(";")) {
        // Spreadsheets put semicolons between cells where the comma is the decimal mark.
        values.replaceAll(
            (name, value) ->
                DECIMAL_COMMA.matcher(value).matches() ? withPoint(row, value) : value);
      }
      values.forEach((name, value) -> note(name, value, row));
      if (readsLifecycle) {
        values.putIfAbsent(Row.LIFECYCLE, Row.COMPLETE);
      }
    }
    rules
        .extracts()
        .addTo(Map.of(), columns.trimmed(row, LogPart.ACT), () -> columns.exact(row, LogPart.TEXT))
        .forEach(
            (name, value) -> {
              if (rules.fields().contains(name)) {
                values.put(name, value);
                ofTexts.add(name);
              }
            });
    seen.addAll(values.keySet());
    return values;
  }

  /** The names of those that any row has had. */
  Set<String> seen() {
    return readsTime ? Sets.union(seen, Set.of(FieldTypes.TIME_FIELD)) : seen;
  }

  /** Turns stored fields into a message's, once the whole log is read. */
  void complete(Map<String, String> fields, Optional<Instant> time) {
    fields
        .entrySet()
        .removeIf(
            field -> NO_VALUE.contains(field.getValue()) && !ofTexts.contains(field.getKey()));
    timeFields.forEach(name -> fields.computeIfPresent(name, (same, value) -> times.inIso(value)));
    if (readsTime) {
      fields.compute(
          FieldTypes.TIME_FIELD, (name, written) -> time.map(Instant::toString).orElse(null));
    }
  }

  private void note(String name, String value, Row row) {
    if (timeFields.contains(name)) {
      times.noteField(value, row.line());
    } else if (!ofTexts.contains(name) && !NO_VALUE.contains(value) && FieldTypes.isText(value)) {
      ofTexts.add(name);
      if (rules.fields().contains(name)
          && !(readsTime && name.equals(FieldTypes.TIME_FIELD))
          && LogTimes.isOtherThanIso(value)) {
        warnings.accept(
            "%s: the field '%s' has '%s', which the norms compare as a text; to compare it as a time, write fields: {%s: time} in norms of version 3"
                .formatted(places.apply(row.line()), name, ColumnNames.brief(value), name));
      }
    }
  }

  private String withPoint(Row row, String value) {
    String number = value.replace(',', '.');
    if (!warnedOfThousands && THOUSANDS.matcher(value).matches()) {
      warnedOfThousands = true;
      warnings.accept(
          "%s: '%s' is read as %s; if its comma marks thousands, export numbers without it"
              .formatted(places.apply(row.line()), value, number));
    }
    return number;
  }
}
