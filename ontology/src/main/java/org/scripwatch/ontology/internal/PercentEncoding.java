package org.scripwatch.ontology.internal;

import java.util.HexFormat;

/**
 * Carries any Java string as printable ASCII. Printable ASCII stands for itself, except {@code %},
 * {@code "} and {@code \}; any other code point becomes {@code %XX} for each of its UTF-8 bytes. An
 * unpaired surrogate is encoded like any other three-byte code point, so that it survives too.
 */
public final class PercentEncoding {
  private static final char[] HEX = "0123456789ABCDEF".toCharArray();
  private static final int[] LEAD = {0x00, 0xC0, 0xE0, 0xF0};

  private PercentEncoding() {}

  /** Encodes a text. */
  public static String encode(String text) {
    int plain = 0;
    while (plain < text.length() && standsForItself(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder encoded = new StringBuilder(text.length() + 16).append(text, 0, plain);
    for (int i = plain; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      i += Character.charCount(codePoint);
      if (standsForItself(codePoint)) {
        encoded.append((char) codePoint);
      } else {
        escape(codePoint, encoded);
      }
    }
    return encoded.toString();
  }

  /**
   * Decodes a text.
   *
   * @throws IllegalArgumentException if an escape is cut short or is not UTF-8
   */
  public static String decode(String encoded) {
    if (encoded.indexOf('%') < 0) {
      return encoded;
    }
    StringBuilder text = new StringBuilder(encoded.length());
    for (int i = 0; i < encoded.length(); ) {
      if (encoded.charAt(i) == '%') {
        i = unescape(encoded, i, text);
      } else {
        text.append(encoded.charAt(i++));
      }
    }
    return text.toString();
  }

  private static boolean standsForItself(int c) {
    return c >= ' ' && c <= '~' && c != '%' && c != '"' && c != '\\';
  }

  private static int continuations(int codePoint) {
    return codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  }

  private static void escape(int codePoint, StringBuilder out) {
    int continuations = continuations(codePoint);
    for (int left = continuations; left >= 0; left--) {
      int bits = codePoint >> (6 * left);
      int octet = left == continuations ? LEAD[left] | bits : 0x80 | (bits & 0x3F);
      out.append('%').append(HEX[octet >> 4]).append(HEX[octet & 0xF]);
    }
  }

  /** Appends the code point whose escapes start at {@code start}, and returns their end. */
  private static int unescape(String encoded, int start, StringBuilder out) {
    int lead = octet(encoded, start);
    int continuations = lead < 0xC0 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    int codePoint = lead - LEAD[continuations];
    for (int i = 1; i <= continuations; i++) {
      int octet = octet(encoded, start + 3 * i);
      if ((octet & 0xC0) != 0x80) {
        throw malformed(start);
      }
      codePoint = (codePoint << 6) | (octet & 0x3F);
    }
    if (continuations(codePoint) != continuations || !Character.isValidCodePoint(codePoint)) {
      throw malformed(start);
    }
    out.appendCodePoint(codePoint);
    return start + 3 * (continuations + 1);
  }

  private static int octet(String encoded, int at) {
    if (at + 2 >= encoded.length() || encoded.charAt(at) != '%') {
      throw malformed(at);
    }
    return HexFormat.fromHexDigits(encoded, at + 1, at + 3);
  }

  private static IllegalArgumentException malformed(int at) {
    return new IllegalArgumentException("no percent-encoded UTF-8 at offset " + at);
  }
}
