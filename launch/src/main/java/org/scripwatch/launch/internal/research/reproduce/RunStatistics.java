package org.scripwatch.launch.internal.research.reproduce;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.scripwatch.engine.internal.runs.Interval;

/**
 * What independent runs gave.
 *
 * @param error the standard error of the mean
 */
record RunStatistics(
    int runs, double mean, double error, double least, double median, double most) {

  static RunStatistics of(List<Double> values) {
    var all = new DescriptiveStatistics();
    values.forEach(all::addValue);
    double error = all.getStandardDeviation() / Math.sqrt(values.size());
    return new RunStatistics(
        values.size(), all.getMean(), error, all.getMin(), all.getPercentile(50), all.getMax());
  }

  /** The mean's 95% confidence interval. */
  Interval interval() {
    return Interval.around(mean, error, runs);
  }
}
