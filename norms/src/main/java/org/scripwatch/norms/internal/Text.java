package org.scripwatch.norms.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A post's or a message's text during one check, folded at most once for all the norms. Not for
 * sharing.
 */
public final class Text {
  private final String original;
  private @Nullable Folded folded;
  private @Nullable WordEdges wordEdges;
  private @Nullable Judged judged;

  /** Takes the text as its author wrote it. */
  public Text(String original) {
    this.original = original;
  }

  /** The text as its author wrote it. */
  public String original() {
    return original;
  }

  /** Says which message this is the text of, and for which receiver it is judged now. */
  Text of(Judged message) {
    judged = message;
    return this;
  }

  Judged judged() {
    return requireNonNull(judged, "a post has no conversation");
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
