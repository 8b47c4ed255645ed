package org.scripwatch.norms.internal.rule;

import java.util.List;
import java.util.Optional;
import org.scripwatch.norms.internal.condition.Condition;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.text.Span;

/**
 * A norm with {@code require}. What is missing has no span, so its evidence is what called for it.
 */
final class Requirement extends Constraint {
  Requirement(Heading heading, Condition condition) {
    super(heading, condition, heading.acts(), Search.Effect.EXCUSES);
  }

  @Override
  public Optional<String> termIn(Text text) {
    return heading.when().flatMap(when -> when.term(text));
  }

  @Override
  Optional<Span> fault(Text text, Span occasion) {
    return condition.find(text).isEmpty() ? Optional.of(occasion) : Optional.empty();
  }

  @Override
  List<Integer> evidence(Text text) {
    return condition.obstacles(text);
  }

  @Override
  public String definition() {
    return definition("require");
  }
}
