package org.scripwatch.launch.internal.reproduce;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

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

  /** Half the width of the mean's 95% confidence interval. */
  double margin() {
    return error * new TDistribution(runs - 1).inverseCumulativeProbability(0.975);
  }
}
