package org.scripwatch.norms.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.scripwatch.input.BadInputException;

/**
 * The one limit on a norms file and on its definition. Since it binds both, no file is accepted
 * whose definition a ledger's reader would refuse.
 */
public final class SizeLimit {
  /** The limit. */
  public static final long MAX_BYTES = 10_000_000;

  private SizeLimit() {}

  /** Refuses a text that is over the limit. */
  public static void require(String text, String place) {
    if (text.length() > MAX_BYTES || text.getBytes(UTF_8).length > MAX_BYTES) {
      throw new BadInputException(
          place, "the norms, with all their terms written out, are over the limit of 10 MB");
    }
  }
}
