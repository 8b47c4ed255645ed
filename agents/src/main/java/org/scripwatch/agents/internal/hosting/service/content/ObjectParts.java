package org.scripwatch.agents.internal.hosting.service.content;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.scripwatch.agents.internal.hosting.service.content.ObjectStream.Array;
import org.scripwatch.agents.internal.hosting.service.content.ObjectStream.Blank;
import org.scripwatch.agents.internal.hosting.service.content.ObjectStream.Constant;
import org.scripwatch.agents.internal.hosting.service.content.ObjectStream.Instance;
import org.scripwatch.agents.internal.hosting.service.content.ObjectStream.Level;

/**
 * Gives a serialised object the shape that its author thinks of: fields, lists and maps, and not
 * their insides.
 */
final class ObjectParts {
  /** The fields in which the collections of Java and JADE keep another that has their items. */
  private static final List<String> WRAPPED =
      List.of("m", "c", "a", "al", "elements", "hiddenList", "hiddenMap", "hiddenSet");

  private static final int MOST_WRAPPERS = 8;

  /** The most entries of a map that are looked at. */
  private static final int MOST_ENTRIES = 1000;

  private final boolean isSound;
  private final Set<Limit> limits;

  /** The wrappers that were opened for the present value. A forged one could wrap itself. */
  private int wrappers;

  private ObjectParts(boolean isSound, Set<Limit> limits) {
    this.isSound = isSound;
    this.limits = limits;
  }

  /**
   * Its class is a field. One that is itself a number, a date or the like has that under {@code
   * value}.
   */
  static Part of(ObjectStream stream, Set<Limit> limits) {
    Object root = stream.root();
    Part part =
        new ObjectParts(!stream.limit().equals(Optional.of(Limit.UNREADABLE)), limits).partOf(root);
    List<Part.Child> children = new ArrayList<>();
    if (root instanceof Instance object) {
      children.add(Part.label("class", object.type()));
    } else if (root instanceof Constant constant) {
      children.add(Part.label("class", constant.type()));
    }
    children.addAll(
        part instanceof Part.Branch branch
            ? branch.children().get()
            : List.of(new Part.Child("value", Part.Kind.NAME, part)));
    return new Part.Branch(root, () -> children);
  }

  private Part partOf(Object value) {
    if (value instanceof Instance object) {
      return JdkScalars.of(object)
          .map(Part::leaf)
          .orElseGet(() -> new Part.Branch(object, () -> open(object)));
    } else if (value instanceof Array) {
      return new Part.Branch(value, () -> open(value));
    } else if (value instanceof Constant constant) {
      return new Part.Leaf(constant.name());
    } else if (value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Character) {
      return Part.leaf(value);
    }
    return value == Blank.NULL ? new Part.Leaf("") : Part.NOTHING;
  }

  private List<Part.Child> open(Object value) {
    wrappers = 0;
    return childrenOf(value);
  }

  /** A subclass's fields come first, since they hide its parent's. */
  private List<Part.Child> childrenOf(Object value) {
    List<Part.Child> children = new ArrayList<>();
    if (value instanceof Array array) {
      return itemsOf(array.items());
    } else if (value instanceof Instance object && wrappers++ < MOST_WRAPPERS) {
      for (Level level : Lists.reverse(object.levels())) {
        if (isLibrarys(level.type.name())) {
          children.addAll(contentsOf(level));
        } else if (isSound || !level.type.writesItself()) {
          // Otherwise these may be other data, which its own method wrote in their place.
          children.addAll(fieldsOf(level));
        }
      }
      if (!isLibrarys(object.type())) {
        children.add(Part.label("class", object.type()));
      }
    }
    return children;
  }

  private static boolean isLibrarys(String type) {
    return type.startsWith("java.util.")
        || type.startsWith("java.math.")
        || type.startsWith("jade.util.leap.");
  }

  /** Leaves out those that the compiler has added, such as the object around an inner one. */
  private List<Part.Child> fieldsOf(Level level) {
    return IntStream.range(0, level.values.size())
        .filter(index -> !level.type.fields().get(index).contains("$"))
        .mapToObj(
            index ->
                new Part.Child(
                    level.type.fields().get(index),
                    Part.Kind.NAME,
                    partOf(level.values.get(index))))
        .toList();
  }

  private List<Part.Child> contentsOf(Level level) {
    List<Object> written = level.objects;
    return switch (level
        .type
        .name()
        .substring(
            level.type.name().startsWith("java.") ? level.type.name().lastIndexOf('.') + 1 : 0)) {
      case "ArrayList",
          "LinkedList",
          "HashSet",
          "ArrayDeque",
          "PriorityQueue",
          "CopyOnWriteArrayList" ->
          itemsOf(written);
      // These begin with a comparator, or end with a null.
      case "TreeSet" -> itemsOf(written.subList(Math.min(1, written.size()), written.size()));
      case "ConcurrentLinkedQueue",
          "ConcurrentLinkedDeque",
          "LinkedBlockingQueue",
          "LinkedBlockingDeque" ->
          itemsOf(written.subList(0, Math.max(0, written.size() - 1)));
      case "HashMap",
          "Hashtable",
          "TreeMap",
          "EnumMap",
          "IdentityHashMap",
          "ConcurrentHashMap",
          "ConcurrentSkipListMap" ->
          entriesOf(written);
      case "CollSer" ->
          level.get("tag") instanceof Integer tag && (tag & 0xFF) == 3
              ? entriesOf(written)
              : itemsOf(written);
      case "Vector" ->
          level.get("elementData") instanceof Array array
                  && level.get("elementCount") instanceof Integer count
              ? itemsOf(
                  array.items().subList(0, Math.max(0, Math.min(count, array.items().size()))))
              : List.of();
      case "Collections$SingletonList", "Collections$SingletonSet" -> itemsOf(level.values);
      case "Collections$SingletonMap" -> entriesOf(level.values);
      case "AbstractMap$SimpleEntry", "AbstractMap$SimpleImmutableEntry", "AtomicReference" ->
          fieldsOf(level);
      default ->
          WRAPPED.stream()
              .map(level::get)
              .filter(inner -> inner != Blank.OPAQUE)
              .findFirst()
              .map(this::childrenOf)
              .orElse(List.of());
    };
  }

  private List<Part.Child> itemsOf(List<Object> items) {
    return Part.items(items, this::partOf);
  }

  /** A key that is itself one value is a name. The values under other keys make a list. */
  private List<Part.Child> entriesOf(List<Object> keysAndValues) {
    List<Part.Child> children = new ArrayList<>();
    List<Object> unnamed = new ArrayList<>();
    if (keysAndValues.size() / 2 > MOST_ENTRIES) {
      limits.add(Limit.FIELDS);
    }
    for (int index = 0; index + 1 < Math.min(keysAndValues.size(), 2 * MOST_ENTRIES); index += 2) {
      Object value = keysAndValues.get(index + 1);
      if (!(partOf(keysAndValues.get(index)) instanceof Part.Leaf key)) {
        unnamed.add(value);
      } else if (!key.text().isEmpty()) {
        children.add(new Part.Child(key.text(), Part.Kind.NAME, partOf(value)));
      }
    }
    children.addAll(itemsOf(unnamed));
    return children;
  }
}
