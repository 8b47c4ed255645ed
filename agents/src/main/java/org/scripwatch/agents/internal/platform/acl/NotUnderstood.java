package org.scripwatch.agents.internal.platform.acl;

/** A message is malformed. The exception's message is the reason, fit to send back. */
public final class NotUnderstood extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_REASON = 300;

  private final String reason;

  /** The reason goes back to the sender. */
  public NotUnderstood(String reason) {
    super(null, null, false, false);
    this.reason = clip(reason);
  }

  @Override
  public String getMessage() {
    return reason;
  }

  /** A reason may quote a stranger's content, which may be huge. */
  static String clip(String reason) {
    return reason.length() <= LONGEST_REASON ? reason : reason.substring(0, LONGEST_REASON) + "...";
  }
}
