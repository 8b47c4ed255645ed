package org.scripwatch.norms.internal.declare;

import java.util.List;
import java.util.stream.Stream;
import org.scripwatch.norms.internal.source.YamlText;

/** The events of some activities that meet a condition of their own, as patterns of a norm. */
record Events(List<String> acts, DataCondition condition) {
  /** The condition that the judged message is one. */
  String judged() {
    return "{message: " + pattern(condition.terms("this", "this"), "") + "}";
  }

  /** The pattern of another message that is one, with further keys after a comma. */
  String other(String more) {
    return other(List.of(), more);
  }

  /** The same with further terms for its {@code where}. */
  String other(List<String> terms, String more) {
    return pattern(
        Stream.concat(condition.terms("that", "that").stream(), terms.stream()).toList(), more);
  }

  private String pattern(List<String> terms, String more) {
    return "{act: "
        + YamlText.oneOrMore(acts)
        + (terms.isEmpty() ? "" : ", where: " + YamlText.of(String.join(" && ", terms)))
        + more
        + "}";
  }
}
