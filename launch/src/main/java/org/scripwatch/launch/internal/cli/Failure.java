package org.scripwatch.launch.internal.cli;

/** The input was fine but the work could not be done. The message says why; the status is 1. */
public class Failure extends RuntimeException {

  /** Takes a message for the person who gave the command. */
  public Failure(String message) {
    super(message);
  }

  /** Also keeps what went wrong underneath. */
  public Failure(String message, Throwable cause) {
    super(message, cause);
  }
}
