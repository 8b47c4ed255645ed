package org.scripwatch.scrip.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads what a {@link StateWriter} wrote. The bytes may be a stranger's: whatever does not fit
 * throws {@link IllegalArgumentException}, and no count is believed beyond the bytes that are left.
 */
public final class StateReader {
  private final ByteBuffer buffer;

  /** Starts at the first byte. */
  public StateReader(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  /** Whether a byte is left. */
  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  /** Reads a number. */
  public long number() {
    return having(Long.BYTES).getLong();
  }

  /** Reads a number that fits an int. */
  public int count() {
    long number = number();
    if (number != (int) number) {
      throw new IllegalArgumentException("a count is out of range");
    }
    return (int) number;
  }

  /** Reads true or false. */
  public boolean flag() {
    return number() != 0;
  }

  /** Reads bytes. */
  public byte[] bytes() {
    byte[] bytes = new byte[length(1)];
    buffer.get(bytes);
    return bytes;
  }

  /** Reads a text. */
  public String text() {
    return new String(bytes(), UTF_8);
  }

  /** Reads numbers. */
  public int[] ints() {
    int[] values = new int[length(Integer.BYTES)];
    buffer.asIntBuffer().get(values);
    buffer.position(buffer.position() + values.length * Integer.BYTES);
    return values;
  }

  /** Reads a set of small numbers. */
  public BitSet bits() {
    return BitSet.valueOf(bytes());
  }

  /** Reads items into a list. */
  public <T> List<T> list(Supplier<T> readItem) {
    List<T> items = new ArrayList<>();
    each(() -> items.add(readItem.get()));
    return items;
  }

  /** Runs the reader once for each item. */
  public void each(Runnable readItem) {
    long items = number();
    having(items);
    for (; items > 0; items--) {
      readItem.run();
    }
  }

  private int length(int bytesEach) {
    int length = having(Integer.BYTES).getInt();
    having((long) length * bytesEach);
    return length;
  }

  private ByteBuffer having(long bytes) {
    if (bytes < 0 || bytes > buffer.remaining()) {
      throw new IllegalArgumentException("the bytes end too early");
    }
    return buffer;
  }
}
