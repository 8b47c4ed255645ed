package org.scripwatch.launch.internal.research.simulate;

import java.util.ArrayList;
import java.util.List;
import org.scripwatch.engine.internal.runs.Findings;
import org.scripwatch.engine.internal.runs.Measure;
import org.scripwatch.engine.internal.runs.Stretch;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Settings;

/** The time series as CSV: numbers only, so nothing needs quotes. */
final class SeriesTable {
  private SeriesTable() {}

  static String csv(Findings findings) {
    Settings settings = findings.experiment().settings();
    List<String> header = new ArrayList<>(List.of("round", "members", "supply"));
    for (Measure measure : Measure.values()) {
      header.add(Words.camel(measure));
    }
    for (int units = 0; units <= settings.money().cap(); units++) {
      header.add("holding" + units);
    }
    StringBuilder csv = new StringBuilder(String.join(",", header));
    for (Stretch stretch : findings.series()) {
      csv.append('\n').append(stretch.lastRound());
      csv.append(',').append(stretch.members()).append(',').append(stretch.supply());
      for (Measure measure : Measure.values()) {
        double value = findings.during(stretch, measure);
        csv.append(',').append(Double.isNaN(value) ? "" : value);
      }
      for (int units = 0; units <= settings.money().cap(); units++) {
        csv.append(',').append(stretch.share(units));
      }
    }
    return csv.append('\n').toString();
  }
}
