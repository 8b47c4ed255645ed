package org.scripwatch.bank.internal.state.protocol;

import java.util.Base64;

/** Unpadded base64url, in which keys, signatures and paths are written. */
public final class Base64Url {
  private static final Base64.Encoder ENCODER = Base64.getUrlEncoder().withoutPadding();

  private Base64Url() {}

  /** Encodes bytes. */
  public static String encode(byte[] bytes) {
    return ENCODER.encodeToString(bytes);
  }

  /** Decodes the one spelling of some bytes, or throws {@link IllegalArgumentException}. */
  public static byte[] decode(String text) {
    byte[] bytes = Base64.getUrlDecoder().decode(text);
    if (!encode(bytes).equals(text)) {
      throw new IllegalArgumentException("not unpadded base64url");
    }
    return bytes;
  }
}
