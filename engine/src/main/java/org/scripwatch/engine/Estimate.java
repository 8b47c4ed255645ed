package org.scripwatch.engine;

/**
 * A mean with its 95% confidence interval. What a run cannot give is NaN: the interval of a single
 * round, or a share of posts when there were none.
 */
public record Estimate(double mean, double low, double high) {}
