package org.scripwatch.norms.internal.condition;

import java.util.List;
import java.util.Optional;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.message.Declarations;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.message.LookBack;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.source.Items;
import org.scripwatch.norms.internal.text.Span;

/** The condition {@code earlier}: holds if enough earlier messages fit a pattern. */
record Earlier(LookBack look, int atLeast) implements Condition {
  static Earlier read(Yaml node, Declarations declared) {
    LookBack look = LookBack.read(node, declared, "at-least");
    return new Earlier(look, Items.atLeast(look.pattern().keys()));
  }

  @Override
  public Optional<Span> find(Text text) {
    return witnesses(text).isEmpty() ? Optional.empty() : Optional.of(Span.NOWHERE);
  }

  @Override
  public List<Integer> witnesses(Text text) {
    Judged judged = text.judged();
    List<Integer> found =
        judged.transcript().earlier(look.pattern(), judged, look.first(judged), atLeast);
    return found.size() == atLeast ? found : List.of();
  }

  @Override
  public List<Integer> obstacles(Text text) {
    return look.start(text.judged());
  }

  @Override
  public void declare(Reads reads, Search.Effect effect) {
    reads.others(Search.earlier(look, effect, atLeast), look.patterns());
  }

  @Override
  public String definition() {
    return "{\"earlier\": " + look.pattern().definition() + "}";
  }
}
