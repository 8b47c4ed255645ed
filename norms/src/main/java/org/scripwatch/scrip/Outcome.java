package org.scripwatch.scrip;

/** How a post ended. */
public enum Outcome {
  /** A monitor approved it. */
  PUBLISHED,
  /** It went out without a check: the coin said so, or nobody volunteered. */
  PUBLISHED_UNCHECKED,
  /** A monitor proved a violation. */
  DISCARDED,
  /** Its poster had no token. Only generated rounds end so; real posts wait. */
  UNFUNDED,
  /** It waited past its deadline in a live community. */
  EXPIRED
}
