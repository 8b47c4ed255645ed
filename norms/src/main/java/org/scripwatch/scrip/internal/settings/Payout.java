package org.scripwatch.scrip.internal.settings;

/** Who pays a monitor's reward. */
public enum Payout {
  /** One member pays all of it. */
  SINGLE,
  /** Many members pay one token each. */
  SPLIT
}
