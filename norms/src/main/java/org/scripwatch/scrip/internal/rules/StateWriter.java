package org.scripwatch.scrip.internal.rules;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.Consumer;

/** Collects a state as canonical bytes: equal states give equal bytes, on every platform. */
public final class StateWriter {
  private ByteBuffer buffer = ByteBuffer.allocate(512);

  /** Writes a number. */
  public StateWriter number(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  /** Writes bytes, after their count. */
  public StateWriter bytes(byte[] bytes) {
    room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    return this;
  }

  /** Writes numbers, after their count. */
  public StateWriter ints(int[] values) {
    int length = values.length * Integer.BYTES;
    room(Integer.BYTES + length).putInt(values.length).asIntBuffer().put(values);
    buffer.position(buffer.position() + length);
    return this;
  }

  /** Writes items in their order, after their count. */
  public <T> StateWriter each(Collection<T> items, Consumer<T> writeItem) {
    number(items.size());
    items.forEach(writeItem);
    return this;
  }

  /** Writes true or false. */
  public StateWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  /** Writes a text that has no unpaired surrogate. */
  public StateWriter text(String text) {
    return bytes(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes a set of small numbers. */
  public StateWriter bits(BitSet bits) {
    return bytes(bits.toByteArray());
  }

  /** All that was written. */
  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * (buffer.position() + bytes)).put(buffer.flip());
    }
    return buffer;
  }
}
