package org.scripwatch.norms.internal.condition;

import java.util.Optional;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.text.Span;

/** Holds at whatever follows the first so many code points. */
final class LongerThan implements TextCondition {
  private final int limit;

  LongerThan(Yaml node) {
    if (!node.text().matches("[0-9]{1,9}")) {
      throw node.error(
          "longer-than takes a whole number of up to nine digits, such as 280, not '%s'"
              .formatted(node.text()));
    }
    limit = Integer.parseInt(node.text());
  }

  @Override
  public Optional<Span> find(Text text) {
    String original = text.original();
    return original.codePointCount(0, original.length()) > limit
        ? Optional.of(new Span(original.offsetByCodePoints(0, limit), original.length()))
        : Optional.empty();
  }

  @Override
  public String definition() {
    return "{\"longer-than\": " + limit + "}";
  }
}
