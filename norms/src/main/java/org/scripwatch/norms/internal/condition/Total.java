package org.scripwatch.norms.internal.condition;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.scripwatch.input.internal.Values;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.message.Declarations;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.message.LookBack;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.source.Items;
import org.scripwatch.norms.internal.text.Span;

/**
 * The condition {@code total}: holds if a field's sum over this and earlier messages exceeds a
 * limit.
 */
record Total(LookBack look, String field, BigDecimal limit, FieldTypes types) implements Condition {
  private static final int MOST_WITNESSES = 100;

  static Total read(Yaml node, Declarations declared) {
    LookBack look = LookBack.read(node, declared, "of", "over");
    Yaml over = look.pattern().keys().get("over");
    if (over.text().contains("/") || Values.fraction(over.text().strip()).isEmpty()) {
      throw over.error("over must be a number such as 30 or 99.5, not '" + over.text() + "'");
    }
    return new Total(
        look,
        Items.field(look.pattern().keys().get("of")),
        new BigDecimal(over.text().strip()),
        declared.types());
  }

  @Override
  public Optional<Span> find(Text text) {
    Judged judged = text.judged();
    IntFunction<BigDecimal> amount =
        index -> types.amountOf(field, judged.transcript().get(index).fields().get(field));
    BigDecimal sum =
        judged
            .transcript()
            .sum(look.pattern(), judged, look.first(judged), amount)
            .add(amount.apply(judged.index()));
    return sum.compareTo(limit) > 0 ? Optional.of(Span.NOWHERE) : Optional.empty();
  }

  @Override
  public List<Integer> witnesses(Text text) {
    return find(text).isEmpty() ? List.of() : obstacles(text);
  }

  @Override
  public List<Integer> obstacles(Text text) {
    Judged judged = text.judged();
    return judged.transcript().earlier(look.pattern(), judged, look.first(judged), MOST_WITNESSES);
  }

  @Override
  public void declare(Reads reads, Search.Effect effect) {
    reads.field(field);
    reads.others(Search.total(look), look.patterns());
  }

  @Override
  public String definition() {
    return "{\"total\": " + look.pattern().definition() + "}";
  }
}
