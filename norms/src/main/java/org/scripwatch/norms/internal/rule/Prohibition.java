package org.scripwatch.norms.internal.rule;

import java.util.List;
import java.util.Optional;
import org.scripwatch.norms.internal.condition.Condition;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.text.Span;

/** A norm with {@code forbid}. */
final class Prohibition extends Constraint {
  Prohibition(Heading heading, Condition condition) {
    super(heading, condition, heading.acts().and(condition.acts()), Search.Effect.ACCUSES);
  }

  @Override
  public Optional<String> termIn(Text text) {
    return condition.term(text);
  }

  @Override
  Optional<Span> fault(Text text, Span occasion) {
    return condition.find(text);
  }

  @Override
  List<Integer> evidence(Text text) {
    return condition.witnesses(text);
  }

  @Override
  public String definition() {
    return definition("forbid");
  }
}
