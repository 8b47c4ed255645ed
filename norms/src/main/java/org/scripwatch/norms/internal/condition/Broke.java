package org.scripwatch.norms.internal.condition;

import java.util.List;
import java.util.Optional;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.message.Offence;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.source.Items;
import org.scripwatch.norms.internal.text.Span;

/**
 * The condition {@code broke}: holds if an agent has enough violations or breaches of some norms.
 */
record Broke(Yaml.Mapping keys, List<Yaml> norms, OffenceSearch search) implements Condition {
  static Broke read(Yaml node) {
    Yaml.Mapping keys = node.mapping(List.of("norm", "who", "at-least", "within"));
    List<Yaml> norms = Items.oneOrMore(keys.get("norm"), "a norm's id");
    return new Broke(
        keys,
        norms,
        new OffenceSearch(
            norms.stream().map(Yaml::text).distinct().toList(),
            keys.find("who").map(Party::read).orElse(Party.SENDER),
            Items.atLeast(keys),
            Items.within(keys).orElse(Long.MAX_VALUE)));
  }

  @Override
  public Optional<Span> find(Text text) {
    return witnesses(text).isEmpty() ? Optional.empty() : Optional.of(Span.NOWHERE);
  }

  @Override
  public List<Integer> witnesses(Text text) {
    List<Offence> found = text.judged().transcript().offences().latest(search, text.judged());
    return found.size() == search.atLeast()
        ? found.stream().map(Offence::witness).toList()
        : List.of();
  }

  @Override
  public void declare(Reads reads, Search.Effect effect) {
    reads.offences(search, effect, norms);
  }

  @Override
  public String definition() {
    return "{\"broke\": " + Items.sorted(keys) + "}";
  }
}
