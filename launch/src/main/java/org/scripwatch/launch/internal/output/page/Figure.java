package org.scripwatch.launch.internal.output.page;

import java.util.Base64;

/**
 * A chart for the shared {@code figure} template, drawn once for wide screens and once for narrow
 * ones.
 *
 * @param description what it shows, for those who cannot see it
 * @param wide a PNG file in Base64; empty when the machine has no fonts
 * @param narrow likewise
 */
public record Figure(String description, String wide, String narrow) {

  /** Draws the chart. */
  public static Figure of(Chart chart, String description) {
    return new Figure(description, encoded(chart, 880, 320), encoded(chart, 340, 300));
  }

  private static String encoded(Chart chart, int width, int height) {
    return chart.png(width, height).map(Base64.getEncoder()::encodeToString).orElse("");
  }
}
