package org.scripwatch.norms.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.scripwatch.input.BadInputException;

/**
 * The one limit on a norms file and on its definition. Since it binds both, no file is accepted
 * whose definition a ledger's reader would refuse.
 */
public final class Size {
  /** The limit. */
  public static final long MAX_BYTES = 10_000_000;

  private static final int QUOTES_AND_COMMA = "\"\", ".length();

  private Size() {}

  /** Refuses a text that is over the limit. */
  public static void require(String text, String place) {
    require(text.length(), place);
    require(text.getBytes(UTF_8).length, place);
  }

  static void require(long bytes, String place) {
    if (bytes > MAX_BYTES) {
      throw new BadInputException(
          place, "the norms, with all their terms written out, are over the limit of 10 MB");
    }
  }

  /** The least that a line of a terms file adds to the definition. */
  static long ofTerm(String line) {
    return (long) line.strip().length() + QUOTES_AND_COMMA;
  }
}
