package org.scripwatch.bank.internal.state.image;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The many small parts of a state that change often, such as messages and obligations. Freezing
 * them costs only what has changed since the last time.
 *
 * <p>They count in the state's digest by a sum of checksums, which shows a banker that has gone
 * astray. That needs no strong hash: every part follows from entries that the ledger's hashes
 * cover, and no banker takes its state from another.
 */
public final class Rows {
  private static final int PAGE = 128;

  /** Something that is stored as one row. */
  public abstract static class Stored {
    private int slot = -1;
    private long checksum;
    private boolean isPresent;
    private boolean isDirty;

    /** Its row as of now. */
    protected abstract Row row();
  }

  /**
   * A row, which shares nothing that can change.
   *
   * @param values its kind, then numbers, flags, texts and hashes
   * @param erasable further fields, already encoded, which the checksum leaves out
   */
  public record Row(List<Object> values, @Nullable String erasable) {
    String line() {
      return Line.of(values.toArray()) + (erasable == null ? "" : "\t" + erasable);
    }

    long checksum() {
      long sum = 0;
      for (Object value : values) {
        long bits =
            value instanceof Number number
                ? number.longValue()
                : value instanceof Hash hash ? hash.asLong() : value.toString().hashCode();
        sum = (sum ^ bits ^ (sum >>> 29)) * 0x9E3779B97F4A7C15L + 1;
      }
      return sum;
    }
  }

  /** The rows at one moment, as lines in no particular order. */
  public record Frozen(int size, Supplier<Stream<String>> lines) {
    /** No row. */
    public static final Frozen NONE = new Frozen(0, Stream::empty);
  }

  private final List<@Nullable Row[]> pages = new ArrayList<>();
  private final List<Stored> dirty = new ArrayList<>();
  private final Deque<Integer> freeSlots = new ArrayDeque<>();
  private int slots;
  private long checksum;

  /** Adds something. */
  public void add(Stored part) {
    part.isPresent = true;
    changed(part);
  }

  /** Takes note that something has changed. */
  public void changed(Stored part) {
    if (!part.isDirty) {
      part.isDirty = true;
      dirty.add(part);
    }
  }

  /** Removes something. */
  public void remove(Stored part) {
    part.isPresent = false;
    changed(part);
  }

  /** Writes the sum of the checksums, and gives the rows. */
  public Frozen freeze(StateWriter out) {
    BitSet copied = new BitSet();
    for (Stored part : dirty) {
      part.isDirty = false;
      if (part.isPresent || part.slot >= 0) {
        store(part, copied);
      }
    }
    dirty.clear();
    out.number(checksum);
    List<@Nullable Row[]> frozen = List.copyOf(pages);
    return new Frozen(
        slots - freeSlots.size(),
        () -> frozen.stream().flatMap(Arrays::stream).filter(Objects::nonNull).map(Row::line));
  }

  private void store(Stored part, BitSet copied) {
    if (part.slot < 0) {
      part.slot = freeSlots.isEmpty() ? slots++ : freeSlots.pop();
    }
    int page = part.slot / PAGE;
    if (page == pages.size()) {
      pages.add(new Row[PAGE]);
    } else if (!copied.get(page)) {
      pages.set(page, pages.get(page).clone());
    }
    copied.set(page);
    Row row = part.isPresent ? part.row() : null;
    pages.get(page)[part.slot % PAGE] = row;
    checksum -= part.checksum;
    part.checksum = row == null ? 0 : row.checksum();
    checksum += part.checksum;
    if (row == null) {
      freeSlots.push(part.slot);
      part.slot = -1;
    }
  }
}
