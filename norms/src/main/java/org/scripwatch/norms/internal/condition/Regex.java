package org.scripwatch.norms.internal.condition;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.pattern.CaseTable;
import org.scripwatch.norms.internal.pattern.Patterns;
import org.scripwatch.norms.internal.source.Json;
import org.scripwatch.norms.internal.text.Span;

/** Holds where an RE2 pattern matches the original text. RE2 never backtracks. */
final class Regex implements TextCondition {
  /** A word boundary matches emptily too, but only next to a word. */
  private static final List<String> PROBES = List.of("", "a", "Z", "0", "_");

  private final Yaml node;
  private final Pattern pattern;
  private final Map<CaseTable, Pattern> onLaterJdks = new ConcurrentHashMap<>();

  Regex(Yaml node, int version, boolean isNew) {
    this.node = node;
    pattern = Patterns.compile(node, CaseTable.of(version), isNew);
    for (String probe : PROBES) {
      Matcher matcher = pattern.matcher(probe);
      if (matcher.find() && matcher.start() == matcher.end()) {
        throw node.error(
            "the pattern matches the empty string; make it need at least one character");
      }
    }
  }

  @Override
  public Optional<Span> find(Text text) {
    Matcher matcher =
        text.laterCases()
            .map(
                cases ->
                    onLaterJdks.computeIfAbsent(cases, key -> Patterns.compile(node, cases, false)))
            .orElse(pattern)
            .matcher(text.original());
    return matcher.find()
        ? Optional.of(new Span(matcher.start(), matcher.end()))
        : Optional.empty();
  }

  @Override
  public String definition() {
    return "{\"pattern\": " + Json.string(node.text()) + "}";
  }
}
