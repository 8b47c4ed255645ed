package org.scripwatch.norms.internal.rule;

import java.util.Optional;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Condition;
import org.scripwatch.norms.internal.condition.Reads;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.source.Json;

/** What every kind of norm has: its name, and when it applies. */
record Heading(
    Yaml.Mapping keys,
    String id,
    String description,
    Optional<Condition> when,
    Optional<Condition> unless) {
  /** The acts of the messages to which it can apply. */
  Acts acts() {
    return when.map(Condition::acts).orElse(Acts.ANY);
  }

  /** Declares what it reads, in the order of the norm's clauses. */
  void declareAround(Reads reads, Runnable demand) {
    when.ifPresent(condition -> condition.declare(reads, Search.Effect.ACCUSES));
    demand.run();
    unless.ifPresent(condition -> condition.declare(reads, Search.Effect.EXCUSES));
  }

  boolean exempts(Text text) {
    return unless.flatMap(condition -> condition.find(text)).isPresent();
  }

  /** The norm as one line of JSON, given its other clauses. */
  String definition(String demand) {
    return "{\"id\": %s, \"description\": %s%s%s%s}"
        .formatted(
            Json.string(id),
            Json.string(description),
            clause("when", when.map(Condition::definition)),
            demand,
            clause("unless", unless.map(Condition::definition)));
  }

  static String clause(String key, Optional<String> definition) {
    return definition.map(value -> ", \"" + key + "\": " + value).orElse("");
  }
}
