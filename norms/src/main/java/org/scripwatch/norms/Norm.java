package org.scripwatch.norms;

import org.scripwatch.norms.internal.rule.Rule;

/** One rule that every post or message must keep. Immutable. */
public final class Norm {
  private final Rule rule;

  Norm(Rule rule) {
    this.rule = rule;
  }

  /** The name that violations cite. */
  public String id() {
    return rule.id();
  }

  /** The norm in its author's words, or an empty string. */
  public String description() {
    return rule.description();
  }

  /** This norm as one line of JSON, which is also a valid item of a norms file. */
  public String definition() {
    return rule.definition();
  }
}
