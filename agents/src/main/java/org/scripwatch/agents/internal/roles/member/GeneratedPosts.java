package org.scripwatch.agents.internal.roles.member;

import org.scripwatch.norms.Norms;

/** The posts of the paper's model, which are simply good or bad, and the norm that tells which. */
public final class GeneratedPosts {
  private GeneratedPosts() {}

  /** The one norm in force over generated posts. */
  public static Norms norms() {
    return Norms.parse(
        """
        norms:
          - id: no-bad-posts
            description: A generated post must not be bad.
            forbid: {terms: [bad]}
        """,
        "the norm of generated posts");
  }

  /** The post of a round. */
  public static String text(long round, boolean bad) {
    return "Round " + round + ": a " + (bad ? "bad" : "good") + " post.";
  }
}
