package org.scripwatch.launch.internal.output.conversation;

import org.scripwatch.bank.internal.replica.overview.Snippet;

/**
 * A name for the shared {@code link} template.
 *
 * @param href empty if it leads nowhere
 */
public record Link(String label, String href) {
  private static final int LONGEST = 120;

  /** Cuts a long name. */
  public Link {
    label = Snippet.head(label, LONGEST);
  }
}
