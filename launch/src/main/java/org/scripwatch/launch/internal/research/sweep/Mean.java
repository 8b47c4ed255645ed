package org.scripwatch.launch.internal.research.sweep;

import org.scripwatch.engine.internal.runs.Interval;

/**
 * A figure's mean over a cell's runs, by Welford's method, leaving out the runs in which it is
 * undefined.
 */
final class Mean {
  private long count;
  private double mean;
  private double squares;

  void add(double value) {
    if (Double.isFinite(value)) {
      double before = value - mean;
      mean += before / ++count;
      squares += before * (value - mean);
    }
  }

  Interval interval() {
    return Interval.around(
        count == 0 ? Double.NaN : mean, Math.sqrt(squares / (count - 1) / count), count);
  }
}
