package org.scripwatch.launch.internal.batch.input.log;

import java.util.ArrayList;
import java.util.List;

/**
 * Rows of numbers and texts, packed seven bits to a byte. As objects, the rows of a log of millions
 * would take ten times the memory. Once written, any number of threads may read.
 */
final class PackedRows {
  private static final int PAGE_BITS = 16;
  private static final int IN_PAGE = (1 << PAGE_BITS) - 1;

  private final List<byte[]> pages = new ArrayList<>();
  private long end;

  /** Where the next value will be written. */
  long end() {
    return end;
  }

  void write(long number) {
    long rest = number;
    for (; rest > 0x7F; rest >>>= 7) {
      put((byte) (rest | 0x80));
    }
    put((byte) rest);
  }

  /** Char by char, since UTF-8 would lose half of a surrogate pair. */
  void write(String text) {
    write(text.length());
    for (int i = 0; i < text.length(); i++) {
      write(text.charAt(i));
    }
  }

  Cursor at(long position) {
    return new Cursor(position);
  }

  private void put(byte value) {
    if ((end & IN_PAGE) == 0) {
      pages.add(new byte[IN_PAGE + 1]);
    }
    pages.get(pages.size() - 1)[(int) (end++ & IN_PAGE)] = value;
  }

  /** Reads values in the order in which they were written. */
  final class Cursor {
    private long position;

    private Cursor(long position) {
      this.position = position;
    }

    long number() {
      long number = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = pages.get((int) (position >>> PAGE_BITS))[(int) (position & IN_PAGE)];
        position++;
        number |= (next & 0x7FL) << shift;
        if (next >= 0) {
          return number;
        }
      }
    }

    String text() {
      char[] text = new char[(int) number()];
      for (int i = 0; i < text.length; i++) {
        text[i] = (char) number();
      }
      return text.length == 0 ? "" : new String(text);
    }
  }
}
