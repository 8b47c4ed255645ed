package org.scripwatch.engine;

import java.util.List;
import java.util.Map;

/**
 * A way to enforce a norm, for {@code compare} and {@code sweep} to play. Give the class a public
 * constructor without arguments, and name it in {@code
 * META-INF/services/org.scripwatch.engine.Mechanism}. Several threads share one instance, so the
 * state of a run belongs in its {@link Regime}.
 */
public interface Mechanism {
  /** Its name in settings and results: lower-case letters, digits and hyphens. */
  String name();

  /** Its rule in a sentence or two, and whose idea it is. */
  String description();

  /**
   * The values worth trying for each of its parameters, the default first. {@code compare} takes
   * the combination with the highest welfare. A parameter that is named like one of the rivals', or
   * {@code own-parameter}, can also be set in a scenario.
   */
  default Map<String, List<Double>> parameters() {
    return Map.of();
  }

  /** Sets up one run. */
  Regime start(Arena arena);
}
