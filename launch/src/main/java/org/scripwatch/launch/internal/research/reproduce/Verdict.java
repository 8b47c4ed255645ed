package org.scripwatch.launch.internal.research.reproduce;

/** How a claim fared. */
enum Verdict {
  HOLDS("holds"),
  HOLDS_AS_READ("holds only when read thus"),
  FAILS("does not hold");

  private final String words;

  Verdict(String words) {
    this.words = words;
  }

  static Verdict of(boolean asWritten, boolean asRead) {
    if (asWritten) {
      return HOLDS;
    }
    return asRead ? HOLDS_AS_READ : FAILS;
  }

  String words() {
    return words;
  }
}
