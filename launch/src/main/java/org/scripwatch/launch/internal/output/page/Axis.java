package org.scripwatch.launch.internal.output.page;

/** An axis of a chart. */
public record Axis(String title, boolean logarithmic, boolean fromZero) {

  /** An evenly spaced axis. */
  public static Axis linear(String title) {
    return new Axis(title, false, false);
  }

  /** An evenly spaced upright axis that starts at zero, so that heights can be compared. */
  public static Axis fromZero(String title) {
    return new Axis(title, false, true);
  }

  /** An axis in powers of ten, which leaves out values of zero and below. */
  public static Axis log(String title) {
    return new Axis(title, true, false);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
