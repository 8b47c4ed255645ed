package org.scripwatch.agents.internal.hosting.service.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads names with values, as in {@code item=tea;price=1}, {@code price: 1} or what most {@code
 * toString} methods write.
 */
final class PairParts {
  private static final int MOST_PAIRS = 10_000;

  /** A word at the start or after a separator, and then a sign that is no part of an address. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?<![^\\s,;&|?({\\[])[\"']?([A-Za-z_\\x{C0}-\\x{D7FF}][\\w.\\x{C0}-\\x{D7FF}-]{0,199}+)[\"']?[ \\t]{0,9}+[=:](?!//|:)[ \\t]*+");

  private PairParts() {}

  static Part read(String content, Set<Limit> limits) {
    if (content.indexOf('=') < 0 && content.indexOf(':') < 0) {
      return Part.NOTHING;
    }
    List<Part.Child> pairs = new ArrayList<>();
    Matcher name = NAME.matcher(content).useTransparentBounds(true);
    boolean hasMore = name.find();
    for (int read = 0; hasMore && read < MOST_PAIRS; read++) {
      String key = name.group(1);
      int start = name.end();
      int quoteEnd =
          content.startsWith("\"", start) || content.startsWith("'", start)
              ? content.indexOf(content.charAt(start), start + 1)
              : -1;
      hasMore = name.region(Math.max(start, quoteEnd + 1), content.length()).find();
      Optional<String> value =
          quoteEnd >= 0
              ? Optional.of(content.substring(start + 1, quoteEnd))
              : valueIn(content.substring(start, hasMore ? name.start() : content.length()));
      value.ifPresent(text -> pairs.add(new Part.Child(key, Part.Kind.NAME, new Part.Leaf(text))));
    }
    if (hasMore) {
      limits.add(Limit.FIELDS);
    }
    return Part.of(pairs);
  }

  /**
   * The value at the start of the text before the next name; empty if the next name lies within it.
   * A comma ends a value only before a name, so that {@code 1,500} is not taken for 1.
   */
  private static Optional<String> valueIn(String text) {
    int open = 0;
    int end = 0;
    for (; end < text.length(); end++) {
      char next = text.charAt(end);
      open += "({[".indexOf(next) >= 0 ? 1 : ")}]".indexOf(next) >= 0 ? -1 : 0;
      if (open < 0 || (open == 0 && ";|\r\n".indexOf(next) >= 0)) {
        break;
      }
    }
    while (end > 0 && " \t,&".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return open > 0 ? Optional.empty() : Optional.of(text.substring(0, end));
  }
}
