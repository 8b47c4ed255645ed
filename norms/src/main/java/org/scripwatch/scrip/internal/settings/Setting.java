package org.scripwatch.scrip.internal.settings;

/** Why posts are bad. */
public enum Setting {
  /** By accident, at a fixed rate; every post is checked (section 2.1 of the paper). */
  INADVERTENT,
  /** By choice, for gain; a share of the posts is checked (section 2.2). */
  STRATEGIC
}
