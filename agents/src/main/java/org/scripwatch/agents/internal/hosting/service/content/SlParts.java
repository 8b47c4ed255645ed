package org.scripwatch.agents.internal.hosting.service.content;

import jade.content.abs.AbsAggregate;
import jade.content.abs.AbsContentElementList;
import jade.content.abs.AbsObject;
import jade.content.abs.AbsPrimitive;
import jade.content.lang.Codec;
import jade.content.lang.sl.SL0Vocabulary;
import jade.content.lang.sl.SLCodec;
import jade.content.onto.BasicOntology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads FIPA-SL with JADE's parser, and without the application's ontology. */
final class SlParts {
  private static final ThreadLocal<SLCodec> SL = ThreadLocal.withInitial(SLCodec::new);

  private SlParts() {}

  /**
   * Empty if it is no SL. That wants a proposition, but agents also send bare terms, with or
   * without the list's brackets.
   */
  static Optional<Part> read(String content, Set<Limit> limits) {
    // JADE's parser recurses, and whether its stack suffices must not differ between two
    // containers.
    if (depthOf(content) > Limit.DEEPEST) {
      limits.add(Limit.DEPTH);
      return Optional.empty();
    }
    Supplier<Optional<Part>> whole = () -> decode(content).map(SlParts::partOf);
    return content.substring(1).stripLeading().startsWith("(")
        ? whole.get().or(() -> readTerms("((term " + content.substring(1) + ")"))
        : readTerms("((term " + content + "))").or(whole);
  }

  private static Optional<Part> readTerms(String wrapped) {
    return decode(wrapped)
        .map(SlParts::argumentsOf)
        .map(terms -> terms.size() == 1 ? partOf(terms.get(0)) : listOf(terms));
  }

  private static Optional<AbsObject> decode(String content) {
    try {
      return Optional.of(SL.get().decode(content));
    } catch (Codec.CodecException | RuntimeException notSl) {
      return Optional.empty();
    }
  }

  /** An agent's identifier counts as its name, and an action as what is to be done. */
  private static Part partOf(@Nullable AbsObject term) {
    if (term == null) {
      return Part.NOTHING;
    } else if (term instanceof AbsPrimitive primitive) {
      return primitive.getObject() instanceof byte[]
          ? Part.NOTHING
          : Part.leaf(primitive.getObject());
    } else if (term instanceof AbsAggregate list) {
      return listOf(Arrays.asList(list.toArray()));
    } else if (term instanceof AbsContentElementList list) {
      return listOf(Arrays.asList(list.toArray()));
    }
    String slot = standInFor(term.getTypeName());
    // Without an ontology, an action is its actor and a second argument.
    AbsObject standIn =
        slot.isEmpty()
            ? null
            : term.getAbsObject(term.getAbsObject(slot) != null ? slot : Codec.UNNAMEDPREFIX + 1);
    return standIn != null ? partOf(standIn) : new Part.Branch(term, () -> childrenOf(term));
  }

  /** The slot that stands for a whole term of this type; empty if none does. */
  static String standInFor(String type) {
    return BasicOntology.AID.equalsIgnoreCase(type)
        ? BasicOntology.AID_NAME
        : SL0Vocabulary.ACTION.equalsIgnoreCase(type) ? SL0Vocabulary.ACTION_ACTION : "";
  }

  private static Part listOf(List<? extends AbsObject> terms) {
    return new Part.Branch(terms, () -> Part.items(terms, SlParts::partOf));
  }

  private static List<Part.Child> childrenOf(AbsObject term) {
    List<Part.Child> children = new ArrayList<>();
    Stream.of(term.getNames())
        .filter(slot -> !slot.startsWith(Codec.UNNAMEDPREFIX))
        .sorted()
        .forEach(
            slot ->
                children.add(
                    new Part.Child(slot, Part.Kind.NAME, partOf(term.getAbsObject(slot)))));
    children.add(Part.label("functor", term.getTypeName()));
    List<AbsObject> arguments = argumentsOf(term);
    for (int index = 0; index < arguments.size(); index++) {
      children.add(Part.argument(index, partOf(arguments.get(index))));
    }
    return children;
  }

  private static List<AbsObject> argumentsOf(AbsObject term) {
    return IntStream.range(0, term.getCount())
        .mapToObj(index -> term.getAbsObject(Codec.UNNAMEDPREFIX + index))
        .filter(Objects::nonNull)
        .toList();
  }

  private static int depthOf(String content) {
    int deepest = 0;
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < content.length(); i++) {
      char next = content.charAt(i);
      quoted ^= next == '"' && (i == 0 || content.charAt(i - 1) != '\\');
      depth += quoted ? 0 : next == '(' ? 1 : next == ')' ? -1 : 0;
      deepest = Math.max(deepest, depth);
    }
    return deepest;
  }
}
