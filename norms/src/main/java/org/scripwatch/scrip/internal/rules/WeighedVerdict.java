package org.scripwatch.scrip.internal.rules;

/** A monitor's verdict, once the bank has weighed its evidence. */
public enum WeighedVerdict {
  /** The monitor saw nothing wrong. */
  APPROVED,
  /** The evidence shows a violation. */
  PROVEN,
  /** The monitor claimed a violation that its evidence does not show. */
  UNPROVEN
}
