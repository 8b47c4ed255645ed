package org.scripwatch.norms.internal.condition;

import java.util.List;
import java.util.Optional;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.text.Span;

/** Something that holds, or does not, at a place in a text. Implementations are immutable. */
public interface Condition {

  /** The earliest span of the original text at which this holds, found in linear time. */
  Optional<Span> find(Text text);

  /** One line of JSON from which {@link Conditions#read} rebuilds this condition. */
  String definition();

  /** The term that this finds in a text, or the domain of the link; empty for other evidence. */
  default Optional<String> term(Text text) {
    return Optional.empty();
  }

  /** The other messages by which this holds; none if it does not. */
  default List<Integer> witnesses(Text text) {
    return List.of();
  }

  /** Says what it reads, given what it does to the verdict if it holds. */
  void declare(Reads reads, Search.Effect effect);

  /** The acts of the judged messages for which it can hold. */
  default Acts acts() {
    return Acts.ANY;
  }

  /** The other messages that keep it from holding, such as the one that ended a licence. */
  default List<Integer> obstacles(Text text) {
    return List.of();
  }
}
