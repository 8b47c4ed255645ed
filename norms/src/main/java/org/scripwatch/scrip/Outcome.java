package org.scripwatch.scrip;

/** How a post ended. */
public enum Outcome {
  /** A monitor approved it, or it is a message that no norm could forbid. */
  PUBLISHED,
  /** It went out without a check: the coin said so, or nobody volunteered. */
  PUBLISHED_UNCHECKED,
  /** A monitor proved a violation. */
  DISCARDED,
  /** Its poster had no token. Only generated rounds end so; real posts wait. */
  UNFUNDED,
  /** It waited past its deadline in a live community. */
  EXPIRED,
  /**
   * A monitor proved that a message breaks a norm, and the community lets such messages through.
   */
  FLAGGED
}
