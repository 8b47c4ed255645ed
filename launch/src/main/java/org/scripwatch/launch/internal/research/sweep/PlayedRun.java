package org.scripwatch.launch.internal.research.sweep;

import java.util.Map;

/** A run that was played. A figure that it could not give is NaN. */
record PlayedRun(int place, long seed, Map<String, Double> figures) {
  double figure(String name) {
    return figures.getOrDefault(name, Double.NaN);
  }
}
