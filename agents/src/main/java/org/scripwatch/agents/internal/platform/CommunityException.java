package org.scripwatch.agents.internal.platform;

/** A community cannot go on. The message says why, for its operator. */
public class CommunityException extends RuntimeException {
  /** Takes the whole message. */
  public CommunityException(String message) {
    super(message);
  }
}
