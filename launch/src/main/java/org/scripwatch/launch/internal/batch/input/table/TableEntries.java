package org.scripwatch.launch.internal.batch.input.table;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.launch.internal.batch.input.rows.Entries;
import org.scripwatch.launch.internal.batch.input.rows.Row;
import org.scripwatch.launch.internal.batch.input.rows.RowText;
import org.scripwatch.launch.internal.batch.input.rows.Rows;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The posts of a file whose rows all have the same columns. */
public final class TableEntries implements Entries {
  private final Rows rows;
  private final RowText file;
  private final Scenario scenario;
  private final Consumer<String> warnings;
  private final Spills spills;
  private @Nullable Columns columns;

  public TableEntries(Rows rows, RowText file, Scenario scenario, Consumer<String> warnings) {
    this.rows = rows;
    this.file = file;
    this.scenario = scenario;
    this.warnings = warnings;
    spills = new Spills(file.name(), warnings);
  }

  @Override
  public @Nullable Entry next() throws IOException {
    Row row = rows.next();
    if (row == null) {
      spills.report();
      return null;
    }
    if (columns == null) {
      columns = new Columns(row.header(), scenario, file);
      columns.doubtHeader(warnings);
    }
    return columns.entry(row, spills);
  }
}
