package org.scripwatch.bank.internal.state.protocol;

/**
 * A node's consent to a member's sharing its tokens.
 *
 * @param key the node's
 * @param signature the node's, over {@link #consent}
 */
public record Affiliation(String key, String signature) {
  /** What the node signs. */
  public static String consent(Hash community, String member, String memberKey) {
    return Line.of("owns", community, member, memberKey);
  }
}
