package org.scripwatch.norms.internal;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.List;
import java.util.Optional;
import org.scripwatch.input.internal.Yaml;

/** Holds where an RE2 pattern matches the original text. RE2 never backtracks. */
final class Regex implements Condition {
  /** A word boundary matches emptily too, but only next to a word. */
  private static final List<String> PROBES = List.of("", "a", "Z", "0", "_");

  private final Pattern pattern;

  Regex(Yaml node, boolean isNew) {
    pattern = compile(node, isNew);
    for (String probe : PROBES) {
      Matcher matcher = pattern.matcher(probe);
      if (matcher.find() && matcher.start() == matcher.end()) {
        throw node.error(
            "the pattern matches the empty string; make it need at least one character");
      }
    }
  }

  /** Compiles a pattern that keeps within the limits. */
  static Pattern compile(Yaml node, boolean isNew) {
    List<String> tokens = new RegexLimits(node).enforce();
    Pattern pattern;
    try {
      pattern = Pattern.compile(node.text());
    } catch (PatternSyntaxException e) {
      throw node.error(
          "not an RE2 pattern: %s in '%s'; RE2 has no look-around and no back-references"
              .formatted(e.getDescription(), e.getPattern()));
    }
    if (isNew && RegexDepth.of(tokens) > RegexDepth.MAX) {
      throw node.error(
          "the pattern could overflow the stack: it has over %s optional parts, alternatives or group edges in a row; use smaller counts, * for any number, or terms for a list of words"
              .formatted(RegexDepth.MAX));
    }
    return pattern;
  }

  @Override
  public Optional<Span> find(Text text) {
    Matcher matcher = pattern.matcher(text.original());
    return matcher.find()
        ? Optional.of(new Span(matcher.start(), matcher.end()))
        : Optional.empty();
  }

  @Override
  public String definition() {
    return "{\"pattern\": " + Json.string(pattern.pattern()) + "}";
  }
}
