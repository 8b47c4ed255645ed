package org.scripwatch.agents.internal.hosting.service.content;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A content, or a value within it, in whatever language it was written. */
sealed interface Part {
  /** Something that gives no field. */
  Part NOTHING = of(List.of());

  /** A value that can be a field. */
  record Leaf(String text) implements Part {}

  /**
   * A value that holds others. They are worked out only when asked for, since objects can form
   * cycles.
   *
   * @param source the same object wherever a content refers to the same value
   */
  record Branch(Object source, Supplier<List<Child>> children) implements Part {}

  /** A value under its key. */
  record Child(String key, Kind kind, Part part) {}

  /** What a key is. */
  enum Kind {
    /** The sender's own name for the value, which is a field by itself. */
    NAME,
    /** A name of ours, such as {@code arg1}, which counts only in a path. */
    LABEL,
    /** A place in a list. */
    INDEX
  }

  static Part of(List<Child> children) {
    return new Branch(children, () -> children);
  }

  /** Writes a scalar alike on every Java, whose own way with fractions has changed. */
  static Part leaf(Object value) {
    if (value instanceof Double number) {
      return new Leaf(NumberOutput.toString(number, true));
    } else if (value instanceof Float number) {
      return new Leaf(NumberOutput.toString(number, true));
    }
    return new Leaf(value instanceof Date date ? date.toInstant().toString() : value.toString());
  }

  static Child label(String key, String text) {
    return new Child(key, Kind.LABEL, new Leaf(text));
  }

  /** The argument of a term at an index, which counts from 0. */
  static Child argument(int index, Part part) {
    return new Child("arg" + (index + 1), Kind.LABEL, part);
  }

  /** The first items of a list: those that count, and one more to show that there are more. */
  static <T> List<Child> items(List<T> items, Function<T, Part> read) {
    List<Child> children = new ArrayList<>();
    for (T item : items.subList(0, Math.min(items.size(), Limit.MOST_ITEMS + 1))) {
      children.add(new Child(Integer.toString(children.size()), Kind.INDEX, read.apply(item)));
    }
    return children;
  }
}
