package org.scripwatch.bank.internal.state.protocol;

import java.util.regex.Pattern;

/**
 * The reference under which a post can be found again by its poster's own id for it. It is a hash,
 * so it gives nothing away, and may outlast the post's erasure.
 */
public final class RetryKey {
  private static final String PREFIX = "retry-";
  private static final Pattern FORM = Pattern.compile(PREFIX + "[0-9a-f]{64}");

  private RetryKey() {}

  /** The reference for an id of the member with this public key. */
  public static String of(String memberKey, String id) {
    return PREFIX + Hash.of(Line.of(memberKey, id));
  }

  /** The reference if it is such a key, and else an empty text. */
  public static String in(String reference) {
    return FORM.matcher(reference).matches() ? reference : "";
  }
}
