package org.scripwatch.norms.internal.condition;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.pattern.CaseTable;
import org.scripwatch.norms.internal.text.Visible;

/**
 * A post's or a message's text during one check, rendered and folded at most once for all the
 * norms. Not for sharing.
 */
public final class Text {
  private final String original;
  private @Nullable Visible visible;
  private @Nullable CaseTable laterCases;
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
  public Text of(Judged message) {
    judged = message;
    return this;
  }

  /** The message whose text it is. */
  public Judged judged() {
    return requireNonNull(judged, "a post has no conversation");
  }

  /** Has patterns ignore case as release 0.1.0 did on a JDK with a later Unicode than Java 17's. */
  public Text under(CaseTable cases) {
    laterCases = cases;
    return this;
  }

  Optional<CaseTable> laterCases() {
    return Optional.ofNullable(laterCases);
  }

  /** All the conditions of one set of norms ask for the same markup. */
  Visible visible(Matching matching) {
    if (visible == null) {
      visible = matching.render(original);
    }
    return visible;
  }
}
