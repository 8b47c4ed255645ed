package org.scripwatch.scrip.internal.settings;

/** What becomes of a post that nobody will monitor. */
public enum NoVolunteer {
  /** It is published unchecked, as in the paper. */
  PUBLISH,
  /** It waits until somebody volunteers. */
  HOLD
}
