package org.scripwatch.input;

/**
 * A file or a setting is wrong. The message is written for the person who supplied it: it names the
 * place, the cause and, where there is one, the remedy.
 */
public final class BadInputException extends RuntimeException {

  /** Takes the whole message. */
  public BadInputException(String message) {
    super(message);
  }

  /** Takes a place, such as {@code posts.csv, line 12} or {@code --agents}, and the cause. */
  public BadInputException(String place, String cause) {
    this(place + ": " + cause);
  }
}
