package org.scripwatch.norms.internal.declare;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Declare condition on the data of two events: {@code A}, which activates a constraint, and
 * {@code T}, its target.
 *
 * @param parts all must hold
 */
record DataCondition(List<Part> parts) {
  static final DataCondition NONE = new DataCondition(List.of());

  /** The events that a condition can name. */
  enum Event {
    ACTIVATION,
    TARGET
  }

  /**
   * A piece of a condition.
   *
   * @param cel gives it as a {@code where}, from what that calls the activation and the target
   */
  record Part(Set<Event> events, BinaryOperator<String> cel) {
    static Part of(String text) {
      return new Part(Set.of(), (activation, target) -> text);
    }

    /** The parts, with a text between each two. */
    static Part join(String between, List<Part> parts) {
      return new Part(
          parts.stream().flatMap(part -> part.events.stream()).collect(Collectors.toSet()),
          (activation, target) ->
              parts.stream()
                  .map(part -> part.cel.apply(activation, target))
                  .collect(joining(between)));
    }

    Part between(String before, String after) {
      return new Part(
          events, (activation, target) -> before + cel.apply(activation, target) + after);
    }
  }

  boolean isEmpty() {
    return parts.isEmpty();
  }

  boolean names(Event event) {
    return parts.stream().anyMatch(part -> part.events.contains(event));
  }

  /** The parts that name an event, or else those that do not. */
  DataCondition naming(Event event, boolean names) {
    return new DataCondition(
        parts.stream().filter(part -> part.events.contains(event) == names).toList());
  }

  DataCondition and(DataCondition other) {
    return new DataCondition(Stream.concat(parts.stream(), other.parts.stream()).toList());
  }

  /** The same with the two events changing places. */
  DataCondition swapped() {
    return new DataCondition(
        parts.stream()
            .map(
                part ->
                    new Part(
                        part.events.stream()
                            .map(event -> event == Event.TARGET ? Event.ACTIVATION : Event.TARGET)
                            .collect(Collectors.toSet()),
                        (activation, target) -> part.cel.apply(target, activation)))
            .toList());
  }

  /**
   * As the terms of a {@code where}, given which event is {@code this} and which is {@code that}.
   */
  List<String> terms(String activation, String target) {
    return parts.stream().map(part -> part.cel.apply(activation, target)).toList();
  }
}
