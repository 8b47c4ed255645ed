package org.scripwatch.launch.internal.research.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.scripwatch.engine.internal.runs.ExperimentResults;
import org.scripwatch.engine.internal.runs.Measure;
import org.scripwatch.engine.internal.runs.Stretch;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.CsvFile;
import org.scripwatch.scrip.internal.settings.Settings;

/** The time series of a simulation, with a row for each stretch of rounds. */
final class SeriesTable {
  private SeriesTable() {}

  static void write(ExperimentResults findings, CsvFile table) throws IOException {
    Settings settings = findings.experiment().settings();
    List<String> header = new ArrayList<>(List.of("round", "members", "supply"));
    for (Measure measure : Measure.values()) {
      header.add(Words.camel(measure));
    }
    for (int units = 0; units <= settings.money().cap(); units++) {
      header.add("holding" + units);
    }
    table.row(header);
    for (Stretch stretch : findings.series()) {
      List<Object> row =
          new ArrayList<>(List.of(stretch.lastRound(), stretch.members(), stretch.supply()));
      for (Measure measure : Measure.values()) {
        row.add(findings.during(stretch, measure));
      }
      for (int units = 0; units <= settings.money().cap(); units++) {
        row.add(stretch.share(units));
      }
      table.row(row);
    }
  }
}
