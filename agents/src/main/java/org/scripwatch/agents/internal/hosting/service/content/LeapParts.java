package org.scripwatch.agents.internal.hosting.service.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads what JADE's {@code LEAPCodec} writes. That codec itself needs the ontology, and believes
 * every length.
 */
final class LeapParts {
  private static final int AGGREGATE = 1;
  private static final int CONTENT_LIST = 2;
  private static final int OBJECT = 3;
  private static final int ELEMENT = 4;
  private static final int END = 5;
  private static final int STRING = 6;
  private static final int BOOLEAN = 7;
  private static final int INTEGER = 8;
  private static final int LONG = 9;
  private static final int FLOAT = 10;
  private static final int DOUBLE = 11;
  private static final int DATE = 12;
  private static final int BYTES = 13;
  private static final int BIG_STRING = 14;

  /** Set in a tag whose text is one of the first 256 that were written before. */
  private static final int REPEATED = 0x10;

  private final Bytes in;
  private final List<String> texts = new ArrayList<>();

  private LeapParts(byte[] content) {
    in = new Bytes(content);
  }

  static Part read(byte[] content, Set<Limit> limits) {
    List<Part> whole = new ArrayList<>(List.of(Part.NOTHING));
    try {
      new LeapParts(content).value(1, part -> whole.set(0, part));
    } catch (Unreadable e) {
      limits.add(e.limit);
    }
    return whole.get(0);
  }

  /** Hands a value over before it is filled, so that a limit leaves what was read. */
  private void value(int depth, Consumer<Part> taker) {
    in.spend(depth);
    int tag = in.tag();
    switch (tag & ~REPEATED) {
      case STRING, BIG_STRING -> taker.accept(new Part.Leaf(text(tag)));
      case BOOLEAN -> taker.accept(Part.leaf(in.tag() != 0));
      case INTEGER -> taker.accept(Part.leaf(in.next(4).getInt()));
      case LONG -> taker.accept(Part.leaf(in.next(8).getLong()));
      case FLOAT -> taker.accept(Part.leaf(in.next(4).getFloat()));
      case DOUBLE -> taker.accept(Part.leaf(in.next(8).getDouble()));
      case DATE -> taker.accept(Part.leaf(Instant.ofEpochMilli(in.next(8).getLong())));
      case BYTES -> {
        in.take(in.next(4).getInt());
        taker.accept(Part.NOTHING);
      }
      case AGGREGATE -> {
        text(tag);
        list(depth, taker);
      }
      case CONTENT_LIST -> list(depth, taker);
      case OBJECT -> term(text(tag), depth, taker);
      default -> throw new Unreadable(Limit.UNREADABLE);
    }
  }

  private void list(int depth, Consumer<Part> taker) {
    List<Part> items = new ArrayList<>();
    taker.accept(new Part.Branch(items, () -> Part.items(items, item -> item)));
    while (nextElement() != END) {
      value(depth + 1, items::add);
    }
  }

  private void term(String type, int depth, Consumer<Part> taker) {
    String standIn = SlParts.standInFor(type);
    List<Part.Child> slots = new ArrayList<>(List.of(Part.label("functor", type)));
    if (standIn.isEmpty()) {
      taker.accept(Part.of(slots));
    }
    for (int tag = nextElement(); tag != END; tag = nextElement()) {
      String slot = text(tag);
      value(
          depth + 1,
          !standIn.isEmpty() && slot.equalsIgnoreCase(standIn)
              ? taker
              : part -> slots.add(new Part.Child(slot, Part.Kind.NAME, part)));
    }
  }

  private int nextElement() {
    int tag = in.tag();
    if (tag != END && (tag & ~REPEATED) != ELEMENT) {
      throw new Unreadable(Limit.UNREADABLE);
    }
    return tag;
  }

  private String text(int tag) {
    if ((tag & REPEATED) != 0) {
      int index = in.tag();
      if (index >= texts.size()) {
        throw new Unreadable(Limit.UNREADABLE);
      }
      return texts.get(index);
    }
    String text =
        tag == BIG_STRING
            ? UTF_8.decode(in.takeText(in.next(4).getInt())).toString()
            : in.shortText();
    if (text.length() > 1 && texts.size() < 256) {
      texts.add(text);
    }
    return text;
  }
}
