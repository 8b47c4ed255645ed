package org.scripwatch.agents.internal.hosting.service.content;

import java.nio.ByteBuffer;

/** A stranger's bytes, with the checks that a reader needs before it believes a length in them. */
final class Bytes {
  /** So many bytes of text cost as much as a value. */
  private static final int TEXT_PER_VALUE = 64;

  final ByteBuffer buffer;
  private long spent;

  Bytes(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  /** Counts a value at this depth against the limits. */
  void spend(int depth) {
    if (depth > Limit.DEEPEST) {
      throw new Unreadable(Limit.DEPTH);
    } else if (++spent > Limit.MOST_VALUES) {
      throw new Unreadable(Limit.SIZE);
    }
  }

  /** The buffer, once it is known to have so many more bytes. */
  ByteBuffer next(long length) {
    if (length < 0 || length > buffer.remaining()) {
      throw new Unreadable(Limit.UNREADABLE);
    }
    return buffer;
  }

  int tag() {
    return next(1).get() & 0xFF;
  }

  /** Passes over so many bytes, and gives a view of them. */
  ByteBuffer take(long length) {
    ByteBuffer taken = next(length).slice(buffer.position(), (int) length);
    buffer.position(buffer.position() + (int) length);
    return taken;
  }

  /** The same for bytes that are about to be copied. */
  ByteBuffer takeText(long length) {
    next(length);
    spent += length / TEXT_PER_VALUE;
    spend(0);
    return take(length);
  }

  /** A text as {@link java.io.DataOutput#writeUTF} writes it. */
  String shortText() {
    return text(next(2).getChar());
  }

  /** So many bytes of Java's modified UTF-8. */
  String text(long length) {
    ByteBuffer encoded = takeText(length);
    StringBuilder text = new StringBuilder(encoded.remaining());
    while (encoded.hasRemaining()) {
      int first = encoded.get() & 0xFF;
      int more = first < 0x80 ? 0 : first < 0xE0 ? 1 : 2;
      if ((first & 0xC0) == 0x80 || first >= 0xF0 || more > encoded.remaining()) {
        throw new Unreadable(Limit.UNREADABLE);
      }
      int value = more == 0 ? first : first & (0x3F >> more);
      for (; more > 0; more--) {
        value = (value << 6) | (encoded.get() & 0x3F);
      }
      text.append((char) value);
    }
    return text.toString();
  }
}
