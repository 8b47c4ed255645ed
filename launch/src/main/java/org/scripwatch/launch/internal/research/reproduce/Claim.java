package org.scripwatch.launch.internal.research.reproduce;

import java.util.Locale;

/**
 * A claim of the paper, and how it fared.
 *
 * @param source where the paper makes it
 * @param paper what the paper says, in our words
 * @param ours what was measured
 * @param rule what must be so for it to hold as written
 * @param reading another way to read it, with its own rule; empty if none is tried
 */
record Claim(
    String id,
    String source,
    String title,
    String paper,
    String ours,
    String rule,
    String reading,
    Verdict verdict) {

  /** A claim before it is judged. */
  record Stated(String id, String source, String title, String paper) {
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    Measured ours(String format, Object... values) {
      return new Measured(this, String.format(Locale.ROOT, format, values));
    }
  }

  /** A claim with our figures beside it. */
  record Measured(Stated claim, String ours) {
    Claim holdsIf(String rule, boolean holds) {
      return new Claim(
          claim.id(),
          claim.source(),
          claim.title(),
          claim.paper(),
          ours,
          rule,
          "",
          Verdict.of(holds, false));
    }
  }

  static Stated of(String id, String source, String title, String paper) {
    return new Stated(id, source, title, paper);
  }

  /** Adds another reading of the claim, with its own rule. */
  Claim orReadAs(String reading, boolean holds) {
    return new Claim(
        id, source, title, paper, ours, rule, reading, Verdict.of(verdict == Verdict.HOLDS, holds));
  }

  static boolean within(double share, double ours, double theirs) {
    return Math.abs(ours - theirs) <= share * Math.abs(theirs);
  }

  static boolean withinFactor(double factor, double ours, double theirs) {
    return ours <= factor * theirs && theirs <= factor * ours;
  }
}
