package org.scripwatch.norms.internal.text;

/** The language in which posts are written. */
public enum Markup {
  NONE,
  HTML,
  MARKDOWN;

  /**
   * A parser's tree takes hundreds of bytes for each sign, so a post with more is read in pieces.
   */
  private static final int MOST_SIGNS = 10_000;

  /**
   * What a reader sees of a post, as a version of the norms has it. Stored evidence rests on that,
   * so it never changes.
   */
  public Visible render(String post, int version) {
    if (this == NONE || post.isEmpty()) {
      return Visible.plain(post);
    }
    Rendering rendering = new Rendering(post, version > 2);
    for (int from = 0, to; from < post.length(); from = to) {
      to = pieceEnd(post, from);
      if (this == HTML) {
        new HtmlText(rendering, from).read(to);
      } else {
        new MarkdownText(rendering, from).read(to);
      }
    }
    return rendering.visible(pieceEnd(post, 0) == post.length());
  }

  /** Prefers to cut before a tag or a line. */
  private int pieceEnd(String post, int from) {
    String signs = this == HTML ? "<" : "<\n\r*_~|`[]>-+#\\&.)";
    int seen = 0;
    for (int at = from; at < post.length(); at++) {
      char c = post.charAt(at);
      if (signs.indexOf(c) >= 0 && ++seen > (c == '<' || c == '\n' ? MOST_SIGNS : 2 * MOST_SIGNS)) {
        return at;
      }
    }
    return post.length();
  }
}
