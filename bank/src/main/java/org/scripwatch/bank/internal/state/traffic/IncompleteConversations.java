package org.scripwatch.bank.internal.state.traffic;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Remembers, in a fixed space, the conversations from which a message was dropped that a norm could
 * still have looked for. It is a Bloom filter, so it may also name others: a finding that rests on
 * such a message's absence is then undecided, and nobody is wronged.
 */
final class IncompleteConversations {
  static final String KIND = "incomplete";

  private static final int PARTS = 4096;
  private static final int WORDS = 32;
  private static final int PROBES = 4;

  /** All of a conversation's bits lie in one part, so that noting it changes one row. */
  private static final class Part extends Rows.Stored {
    final int key;
    final long[] bits = new long[WORDS];

    Part(int key) {
      this.key = key;
    }

    @Override
    protected Rows.Row row() {
      long[] copy = bits.clone();
      ByteBuffer bytes = ByteBuffer.allocate(WORDS * Long.BYTES);
      bytes.asLongBuffer().put(copy);
      return new Rows.Row(
          List.of(KIND, key, Arrays.hashCode(copy)), Base64Url.encode(bytes.array()));
    }
  }

  private final Rows rows;

  /** Two generations, of which the older is cleared when it is next to be written. */
  private final Map<Integer, Part> parts = new HashMap<>();

  private int generation;
  private long begunAt;

  IncompleteConversations(Rows rows) {
    this.rows = rows;
  }

  void add(String conversation) {
    long hash = Hash.of(conversation).asLong();
    Part part = parts.computeIfAbsent(keyOf(hash, generation), Part::new);
    for (int probe = 0; probe < PROBES; probe++) {
      int bit = bitOf(hash, probe);
      part.bits[bit / Long.SIZE] |= 1L << bit;
    }
    rows.add(part);
  }

  boolean mayInclude(String conversation) {
    long hash = Hash.of(conversation).asLong();
    return IntStream.of(0, 1)
        .mapToObj(either -> parts.get(keyOf(hash, either)))
        .filter(Objects::nonNull)
        .anyMatch(
            part ->
                IntStream.range(0, PROBES)
                    .map(probe -> bitOf(hash, probe))
                    .allMatch(bit -> (part.bits[bit / Long.SIZE] & (1L << bit)) != 0));
  }

  /** Forgets what was noted more than a whole period ago. */
  void age(long now, long periodMillis) {
    if (now - begunAt > periodMillis) {
      generation = begunAt == 0 ? generation : 1 - generation;
      for (int key = generation * PARTS; begunAt != 0 && key < (generation + 1) * PARTS; key++) {
        Optional.ofNullable(parts.remove(key)).ifPresent(rows::remove);
      }
      begunAt = now;
    }
  }

  private static int keyOf(long hash, int generation) {
    return generation * PARTS + (int) (hash >>> 52);
  }

  private static int bitOf(long hash, int probe) {
    return (int) (hash >>> (11 * probe)) & (WORDS * Long.SIZE - 1);
  }

  void writeTo(StateWriter out) {
    out.number(generation).number(begunAt);
  }

  void readFrom(StateReader in) {
    generation = in.count();
    begunAt = in.number();
  }

  /** Reads a row, after its kind. */
  void read(Line in) {
    Part part = new Part(in.count());
    in.text();
    ByteBuffer.wrap(Base64Url.decode(in.text())).asLongBuffer().get(part.bits);
    parts.put(part.key, part);
    rows.add(part);
  }
}
