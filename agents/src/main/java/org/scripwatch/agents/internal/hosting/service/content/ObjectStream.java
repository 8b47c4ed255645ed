package org.scripwatch.agents.internal.hosting.service.content;

import static java.io.ObjectStreamConstants.SC_BLOCK_DATA;
import static java.io.ObjectStreamConstants.SC_EXTERNALIZABLE;
import static java.io.ObjectStreamConstants.SC_WRITE_METHOD;
import static java.io.ObjectStreamConstants.TC_ARRAY;
import static java.io.ObjectStreamConstants.TC_BLOCKDATA;
import static java.io.ObjectStreamConstants.TC_BLOCKDATALONG;
import static java.io.ObjectStreamConstants.TC_CLASS;
import static java.io.ObjectStreamConstants.TC_CLASSDESC;
import static java.io.ObjectStreamConstants.TC_ENDBLOCKDATA;
import static java.io.ObjectStreamConstants.TC_ENUM;
import static java.io.ObjectStreamConstants.TC_LONGSTRING;
import static java.io.ObjectStreamConstants.TC_NULL;
import static java.io.ObjectStreamConstants.TC_OBJECT;
import static java.io.ObjectStreamConstants.TC_PROXYCLASSDESC;
import static java.io.ObjectStreamConstants.TC_REFERENCE;
import static java.io.ObjectStreamConstants.TC_STRING;
import static java.io.ObjectStreamConstants.baseWireHandle;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Parses the grammar in chapter 6 of the Java Object Serialization Specification. It loads no class
 * and makes no object of the sender's. A value is a string, a boxed primitive, a buffer of bytes or
 * one of the types here.
 */
final class ObjectStream {
  private static final int HEADER = 0xACED0005;

  /** A null, or a value that was not read. */
  enum Blank {
    NULL,
    OPAQUE
  }

  /** A constant of an enum. */
  record Constant(String type, String name) {}

  /** An array, of which only the first items are kept. */
  record Array(List<Object> items) {}

  /** An object, with what each of its classes wrote, the topmost first. */
  record Instance(String type, List<Level> levels) {}

  /** What one class wrote of an object. */
  static final class Level {
    final Type type;

    /** Those of its fields, in their order. Some may be missing at the end. */
    final List<Object> values = new ArrayList<>(0);

    /** The objects that its own method wrote, and the first block of that method's other data. */
    final List<Object> objects = new ArrayList<>(0);

    @Nullable ByteBuffer data;

    Level(Type type) {
      this.type = type;
    }

    Object get(String field) {
      int index = type.fields().indexOf(field);
      return index >= 0 && index < values.size() ? values.get(index) : Blank.OPAQUE;
    }
  }

  /** A class as the stream describes it, with a letter for the type of each field. */
  record Type(String name, int flags, List<String> fields, String codes, @Nullable Type parent) {
    boolean writesItself() {
      return (flags & (SC_WRITE_METHOD | SC_EXTERNALIZABLE)) != 0;
    }
  }

  private final Bytes in;
  private final List<Object> handles = new ArrayList<>();
  private Object root = Blank.OPAQUE;
  private @Nullable Limit limit;

  /** Reads the first object of a stream, as far as it can. */
  ObjectStream(byte[] content) {
    in = new Bytes(content);
    try {
      in.take(4);
      value(1, value -> root = value);
      limit = in.buffer.hasRemaining() ? Limit.UNREADABLE : null;
    } catch (Unreadable e) {
      limit = e.limit;
    }
  }

  static boolean begins(byte[] content) {
    return content.length >= 4 && ByteBuffer.wrap(content).getInt() == HEADER;
  }

  Object root() {
    return root;
  }

  /** What ended the reading early, if anything did. */
  Optional<Limit> limit() {
    return Optional.ofNullable(limit);
  }

  /** Hands a value over before it is filled, so that a limit leaves what was read. */
  private void value(int depth, Consumer<Object> taker) {
    in.spend(depth);
    int tag = in.tag();
    switch (tag) {
      case TC_NULL -> taker.accept(Blank.NULL);
      case TC_REFERENCE -> taker.accept(referent());
      case TC_STRING -> taker.accept(handle(in.shortText()));
      case TC_LONGSTRING -> taker.accept(handle(in.text(in.next(8).getLong())));
      case TC_CLASSDESC, TC_PROXYCLASSDESC ->
          taker.accept(newType(tag == TC_PROXYCLASSDESC, depth));
      case TC_CLASS ->
          taker.accept(handle(new Constant("java.lang.Class", next(Type.class, depth).name())));
      case TC_ENUM -> {
        String type = next(Type.class, depth).name();
        int place = reserveHandle();
        handles.set(place, new Constant(type, next(String.class, depth)));
        taker.accept(handles.get(place));
      }
      case TC_ARRAY -> array(next(Type.class, depth).name(), depth, taker);
      case TC_OBJECT -> instance(next(Type.class, depth), depth, taker);
      default -> throw malformed();
    }
  }

  private Object next(int depth) {
    Object[] taken = {Blank.NULL};
    value(depth + 1, value -> taken[0] = value);
    return taken[0];
  }

  private <T> T next(Class<T> kind, int depth) {
    return as(kind, next(depth));
  }

  private static <T> T as(Class<T> kind, Object value) {
    if (!kind.isInstance(value)) {
      throw malformed();
    }
    return kind.cast(value);
  }

  private Object referent() {
    long index = (long) in.next(4).getInt() - baseWireHandle;
    if (index < 0 || index >= handles.size()) {
      throw malformed();
    }
    return handles.get((int) index);
  }

  private <T> T handle(T value) {
    handles.add(value);
    return value;
  }

  private int reserveHandle() {
    handles.add(Blank.OPAQUE);
    return handles.size() - 1;
  }

  /** Nothing can refer to it until it is whole, so no class is its own parent. */
  private Type newType(boolean isProxy, int depth) {
    int place = reserveHandle();
    String name = isProxy ? "" : in.shortText();
    int flags = isProxy ? 0 : in.take(9).get(8);
    List<String> fields = new ArrayList<>();
    StringBuilder codes = new StringBuilder();
    for (int left = isProxy ? in.next(4).getInt() : in.next(2).getShort(); left > 0; left--) {
      if (isProxy) {
        in.shortText();
        continue;
      }
      char code = (char) in.tag();
      codes.append(code);
      fields.add(in.shortText());
      if (isObject(code)) {
        next(String.class, depth);
      }
    }
    annotation(new Level(new Type("", 0, List.of(), "", null)), depth);
    Object parent = next(depth);
    Type type =
        new Type(
            name,
            flags,
            fields,
            codes.toString(),
            parent == Blank.NULL ? null : as(Type.class, parent));
    handles.set(place, type);
    return type;
  }

  private void array(String type, int depth, Consumer<Object> taker) {
    char code = type.length() > 1 ? type.charAt(1) : '?';
    int length = in.next(4).getInt();
    in.next(length);
    if (code == 'B') {
      taker.accept(handle(in.take(length)));
    } else if (code == 'C') {
      taker.accept(handle(in.takeText(2L * length).asCharBuffer().toString()));
    } else {
      List<Object> items = new ArrayList<>();
      taker.accept(handle(new Array(items)));
      int kept = Math.min(length, Limit.MOST_ITEMS + 1);
      for (int index = 0; index < (isObject(code) ? length : kept); index++) {
        field(code, depth, index < kept ? items::add : dropped -> {});
      }
      in.take(isObject(code) ? 0 : (long) (length - kept) * sizeOf(code));
    }
  }

  private void instance(Type type, int depth, Consumer<Object> taker) {
    List<Level> levels = new ArrayList<>(1);
    boolean isExternal = (type.flags() & SC_EXTERNALIZABLE) != 0;
    for (Type level = type; level != null; level = isExternal ? null : level.parent()) {
      in.spend(levels.size());
      levels.add(0, new Level(level));
    }
    taker.accept(handle(new Instance(type.name(), levels)));
    if (!isExternal) {
      levels.forEach(level -> level(level, depth));
    } else if ((type.flags() & SC_BLOCK_DATA) != 0) {
      annotation(levels.get(0), depth);
    } else {
      throw malformed();
    }
  }

  /**
   * A class's own method may leave its fields out. The stream does not say so, but then fails to
   * parse with them.
   */
  private void level(Level level, int depth) {
    int position = in.buffer.position();
    int known = handles.size();
    try {
      for (int index = 0; index < level.type.codes().length(); index++) {
        field(level.type.codes().charAt(index), depth, level.values::add);
      }
      if (level.type.writesItself()) {
        annotation(level, depth);
      }
    } catch (Unreadable e) {
      if (e.limit != Limit.UNREADABLE
          || !level.type.writesItself()
          || level.type.fields().isEmpty()
          || level.type.name().startsWith("java.")) {
        throw e;
      }
      in.buffer.position(position);
      handles.subList(known, handles.size()).clear();
      level.values.clear();
      level.objects.clear();
      annotation(level, depth);
    }
  }

  private void annotation(Level level, int depth) {
    for (int tag = in.tag(); tag != TC_ENDBLOCKDATA; tag = in.tag()) {
      if (tag == TC_BLOCKDATA || tag == TC_BLOCKDATALONG) {
        in.spend(depth);
        ByteBuffer block = in.take(tag == TC_BLOCKDATA ? in.tag() : in.next(4).getInt());
        level.data = level.data == null ? block : level.data;
      } else {
        in.buffer.position(in.buffer.position() - 1);
        value(depth + 1, level.objects::add);
      }
    }
  }

  private void field(char code, int depth, Consumer<Object> taker) {
    if (isObject(code)) {
      value(depth + 1, taker);
      return;
    }
    in.spend(depth);
    ByteBuffer bytes = in.next(sizeOf(code));
    taker.accept(
        switch (code) {
          case 'Z' -> bytes.get() != 0;
          case 'B' -> bytes.get();
          case 'C' -> bytes.getChar();
          case 'S' -> bytes.getShort();
          case 'I' -> bytes.getInt();
          case 'F' -> bytes.getFloat();
          case 'J' -> bytes.getLong();
          default -> bytes.getDouble();
        });
  }

  private static boolean isObject(char code) {
    return code == 'L' || code == '[';
  }

  private static int sizeOf(char code) {
    return switch (code) {
      case 'Z', 'B' -> 1;
      case 'C', 'S' -> 2;
      case 'I', 'F' -> 4;
      case 'J', 'D' -> 8;
      default -> throw malformed();
    };
  }

  private static Unreadable malformed() {
    return new Unreadable(Limit.UNREADABLE);
  }
}
