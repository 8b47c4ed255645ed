package org.scripwatch.launch.internal.research.reproduce;

/**
 * How much is simulated.
 *
 * @param runs independent runs for each point of a figure; short runs are ten times as many
 * @param rounds the length of a run
 * @param samples the distributions, 20,000 rounds apart, that estimate a steady state
 */
record Effort(int runs, long rounds, int samples) {
  static final Effort PAPER = new Effort(10, 1_000_000, 5_000);
}
