package org.scripwatch.engine.internal.kernel;

/**
 * How monitors are chosen from the volunteers.
 *
 * @param sample each is the poorest of so many, drawn at random
 * @param panel how many read each post
 */
public record MonitorChoice(int sample, int panel) {
  /** The paper's rule. */
  public static final MonitorChoice PLAIN = new MonitorChoice(1, 1);
}
