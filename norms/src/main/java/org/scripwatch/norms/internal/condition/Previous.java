package org.scripwatch.norms.internal.condition;

import java.util.List;
import java.util.Optional;
import org.scripwatch.norms.internal.message.MessagePattern;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.text.Span;

/** The condition {@code previous}: holds if the conversation's last message fits a pattern. */
record Previous(MessagePattern pattern) implements Condition {
  @Override
  public Optional<Span> find(Text text) {
    return witnesses(text).isEmpty() ? Optional.empty() : Optional.of(Span.NOWHERE);
  }

  @Override
  public List<Integer> witnesses(Text text) {
    return obstacles(text).stream().filter(last -> pattern.fits(text.judged(), last)).toList();
  }

  @Override
  public List<Integer> obstacles(Text text) {
    return text.judged().transcript().previous(text.judged().index()).stream().boxed().toList();
  }

  @Override
  public void declare(Reads reads, Search.Effect effect) {
    reads.others(Search.previous(pattern), List.of(pattern));
  }

  @Override
  public String definition() {
    return "{\"previous\": " + pattern.definition() + "}";
  }
}
