package org.scripwatch.agents.internal.hosting.service.content;

/** Measures a text as the ledger does, where half a surrogate pair takes three bytes. */
final class Utf8Length {
  private Utf8Length() {}

  static long of(String text) {
    long bytes = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      bytes += of(text.codePointAt(at));
    }
    return bytes;
  }

  /** As much of a text as fits. */
  static String cut(String text, int mostBytes) {
    int end = text.length() <= mostBytes / 3 ? text.length() : 0;
    for (long bytes = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      bytes += of(text.codePointAt(end));
      if (bytes > mostBytes) {
        break;
      }
    }
    return text.substring(0, end);
  }

  private static int of(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }
}
