package org.scripwatch.norms.internal;

import org.jspecify.annotations.Nullable;

/** A post's text during one check, folded at most once for all the norms. Not for sharing. */
public final class Text {
  private final String original;
  private @Nullable Folded folded;
  private @Nullable WordEdges wordEdges;

  /** Takes the text as its author wrote it. */
  public Text(String original) {
    this.original = original;
  }

  /** The text as its author wrote it. */
  public String original() {
    return original;
  }

  WordEdges wordEdges() {
    if (wordEdges == null) {
      wordEdges = new WordEdges(folded());
    }
    return wordEdges;
  }

  Folded folded() {
    if (folded == null) {
      folded = new Folded(original);
    }
    return folded;
  }
}
