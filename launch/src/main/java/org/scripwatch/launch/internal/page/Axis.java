package org.scripwatch.launch.internal.page;

/** An axis of a chart. */
public record Axis(String title, boolean logarithmic) {

  /** An evenly spaced axis. */
  public static Axis linear(String title) {
    return new Axis(title, false);
  }

  /** An axis in powers of ten, which leaves out values of zero and below. */
  public static Axis log(String title) {
    return new Axis(title, true);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
