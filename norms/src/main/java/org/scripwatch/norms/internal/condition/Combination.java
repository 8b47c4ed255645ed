package org.scripwatch.norms.internal.condition;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.text.Span;

/** Holds if any of its parts does, or only if all do, at the earliest of their spans. */
record Combination(boolean needsAll, List<Condition> parts) implements Condition {
  private static final Comparator<Span> EARLIEST_THEN_LONGEST =
      Comparator.<Span, Boolean>comparing(Span.NOWHERE::equals)
          .thenComparingInt(Span::start)
          .thenComparing(comparingInt(Span::end).reversed());

  @Override
  public Optional<Span> find(Text text) {
    List<Span> spans = new ArrayList<>();
    for (Condition part : parts) {
      Optional<Span> span = part.find(text);
      if (needsAll && span.isEmpty()) {
        return span;
      }
      span.ifPresent(spans::add);
    }
    return spans.stream().min(EARLIEST_THEN_LONGEST);
  }

  @Override
  public Optional<String> term(Text text) {
    Optional<Span> span = find(text);
    return parts.stream()
        .filter(part -> part.find(text).equals(span))
        .findFirst()
        .flatMap(part -> part.term(text));
  }

  @Override
  public List<Integer> witnesses(Text text) {
    return find(text).isEmpty()
        ? List.of()
        : parts.stream().flatMap(part -> part.witnesses(text).stream()).toList();
  }

  @Override
  public String definition() {
    return parts.stream()
        .map(Condition::definition)
        .collect(joining(", ", needsAll ? "{\"all\": [" : "{\"any\": [", "]}"));
  }

  @Override
  public List<Integer> obstacles(Text text) {
    return parts.stream()
        .filter(part -> part.find(text).isEmpty())
        .flatMap(part -> part.obstacles(text).stream())
        .toList();
  }

  @Override
  public void declare(Reads reads, Search.Effect effect) {
    parts.forEach(part -> part.declare(reads, effect));
  }

  @Override
  public Acts acts() {
    return parts.stream()
        .map(Condition::acts)
        .reduce(needsAll ? Acts::and : Acts::or)
        .orElseThrow();
  }
}
