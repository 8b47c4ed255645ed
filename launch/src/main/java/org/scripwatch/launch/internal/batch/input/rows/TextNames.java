package org.scripwatch.launch.internal.batch.input.rows;

import java.util.List;
import java.util.Set;

/** What platforms call a post's text. */
public final class TextNames {
  public static final List<String> USUAL = List.of("text", "content", "body", "message", "comment");

  private static final Set<String> OF_PLATFORMS = Set.of("full_text", "selftext");

  /** An object under a usual name may give the text in one of these forms. */
  private static final Set<String> FORMS = Set.of("rendered", "raw", "html", "plain", "markdown");

  /** Not the text, but a reader sees them too. */
  private static final Set<String> HEADINGS = Set.of("title", "subject", "summary", "caption");

  private TextNames() {}

  public static boolean isUsual(String name) {
    return USUAL.contains(ColumnNames.plain(name));
  }

  /** Whether a dotted path leads to a text. */
  public static boolean isInJson(String path) {
    String last = last(path);
    return isUsual(last)
        || OF_PLATFORMS.contains(last)
        || (FORMS.contains(last)
            && path.contains(".")
            && isUsual(last(path.substring(0, path.lastIndexOf('.')))));
  }

  public static boolean isHeading(String path) {
    return HEADINGS.contains(last(path));
  }

  private static String last(String path) {
    return ColumnNames.plain(path.substring(path.lastIndexOf('.') + 1));
  }
}
