package org.scripwatch.norms;

import java.util.List;
import java.util.Optional;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.Condition;
import org.scripwatch.norms.internal.Conditions;
import org.scripwatch.norms.internal.Json;
import org.scripwatch.norms.internal.Text;

/** One rule that every post must keep. Immutable. */
public final class Norm {
  private static final List<String> KEYS = List.of("id", "description", "forbid");

  private final String id;
  private final String description;
  private final Condition forbidden;

  Norm(Yaml node) {
    Yaml.Mapping keys = node.mapping(KEYS);
    id = keys.get("id").text();
    if (id.isBlank()) {
      throw keys.get("id").error("the id is empty; give the norm a name such as no-links");
    }
    description = keys.find("description").map(Yaml::text).orElse("");
    forbidden = Conditions.read(keys.get("forbid"));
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
    return "{\"id\": %s, \"description\": %s, \"forbid\": %s}"
        .formatted(Json.string(id), Json.string(description), forbidden.definition());
  }

  Optional<Violation> check(Text text) {
    String original = text.original();
    return forbidden
        .find(text)
        .map(
            span ->
                new Violation(
                    id,
                    original.codePointCount(0, span.start()),
                    original.codePointCount(0, span.end()),
                    span.of(original)));
  }
}
