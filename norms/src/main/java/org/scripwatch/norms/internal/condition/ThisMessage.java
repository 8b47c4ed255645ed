package org.scripwatch.norms.internal.condition;

import java.util.Optional;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.MessagePattern;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.text.Span;

/** The condition {@code message}: holds if the judged message itself fits a pattern. */
record ThisMessage(MessagePattern pattern) implements Condition {
  @Override
  public Optional<Span> find(Text text) {
    return pattern.fitsItself(text.judged()) ? Optional.of(Span.NOWHERE) : Optional.empty();
  }

  @Override
  public String definition() {
    return "{\"message\": " + pattern.definition() + "}";
  }

  @Override
  public void declare(Reads reads, Search.Effect effect) {
    reads.message(pattern);
  }

  @Override
  public Acts acts() {
    return pattern.acts();
  }
}
