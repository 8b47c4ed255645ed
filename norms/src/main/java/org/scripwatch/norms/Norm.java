package org.scripwatch.norms;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.Condition;
import org.scripwatch.norms.internal.Conditions;
import org.scripwatch.norms.internal.Json;
import org.scripwatch.norms.internal.Span;
import org.scripwatch.norms.internal.Text;

/** One rule that every post must keep. Immutable. */
public final class Norm {
  private static final List<String> KEYS =
      List.of("id", "description", "when", "forbid", "require", "unless");

  private final String id;
  private final String description;
  private final @Nullable Condition when;
  private final boolean forbids;
  private final Condition condition;
  private final @Nullable Condition unless;

  Norm(Yaml node, Conditions conditions) {
    Yaml.Mapping keys = node.mapping(KEYS);
    id = keys.get("id").text();
    if (id.isBlank()) {
      throw keys.get("id").error("the id is empty; give the norm a name such as no-links");
    }
    description = keys.find("description").map(Yaml::text).orElse("");
    forbids = keys.find("forbid").isPresent();
    if (forbids == keys.find("require").isPresent()) {
      throw node.error(
          "a norm takes either forbid or require, but '%s' has %s"
              .formatted(id, forbids ? "both; make it two norms" : "neither"));
    }
    when = keys.find("when").map(conditions::read).orElse(null);
    condition = conditions.read(keys.get(verb()));
    unless = keys.find("unless").map(conditions::read).orElse(null);
  }

  private String verb() {
    return forbids ? "forbid" : "require";
  }

  /** The name that violations cite. */
  public String id() {
    return id;
  }

  /** The norm in its author's words, or an empty string. */
  public String description() {
    return description;
  }

  /** This norm as one line of JSON, which is also a valid item of a norms file. */
  public String definition() {
    return "{\"id\": %s, \"description\": %s%s%s%s}"
        .formatted(
            Json.string(id),
            Json.string(description),
            clause("when", when),
            clause(verb(), condition),
            clause("unless", unless));
  }

  private static String clause(String key, @Nullable Condition value) {
    return value == null ? "" : ", \"" + key + "\": " + value.definition();
  }

  Optional<Violation> check(Text text) {
    String original = text.original();
    return breach(text)
        .filter(span -> unless == null || unless.find(text).isEmpty())
        .map(
            span ->
                new Violation(
                    id,
                    original.codePointCount(0, span.start()),
                    original.codePointCount(0, span.end()),
                    span.of(original)));
  }

  /** What is missing has no span, so a broken requirement points at what called for it. */
  private Optional<Span> breach(Text text) {
    Optional<Span> occasion =
        when == null ? Optional.of(new Span(0, text.original().length())) : when.find(text);
    return forbids
        ? occasion.flatMap(span -> condition.find(text))
        : occasion.filter(span -> condition.find(text).isEmpty());
  }
}
