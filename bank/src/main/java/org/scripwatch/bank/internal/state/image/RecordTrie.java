package org.scripwatch.bank.internal.state.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * An immutable set of keyed records with a hash over all of them: a binary Merkle trie on the keys'
 * hashes. A change shares all but one path with the set before it, so freezing and hashing the
 * state after a block costs only what the block changed, however many conversations are open.
 */
public final class RecordTrie {
  /** The set with no record. */
  public static final RecordTrie EMPTY = new RecordTrie(null, null, null, 0);

  private static final byte[] LEAF = {0};
  private static final byte[] NODE = {1};

  /**
   * A record.
   *
   * @param key a line that no other record has
   * @param line its values
   * @param source the ledger entry that holds its text, if it has one
   */
  public record Item(String key, String line, @Nullable HashedText source) {
    static Item parse(String text) {
      String[] parts = text.split("\n", 3);
      return new Item(parts[0], parts[1], parts.length > 2 ? HashedText.of(parts[2]) : null);
    }

    String text() {
      return key + "\n" + line + (source == null ? "" : "\n" + source.text());
    }
  }

  // A leaf has a record, and stands at the least depth at which no other key shares its path. So
  // the shape depends on the records alone, and not on the order of the changes.
  private final @Nullable Item record;
  private final @Nullable RecordTrie zero;
  private final @Nullable RecordTrie one;
  private final int size;
  private @Nullable Hash hash;

  private RecordTrie(
      @Nullable Item record, @Nullable RecordTrie zero, @Nullable RecordTrie one, int size) {
    this.record = record;
    this.zero = zero;
    this.one = one;
    this.size = size;
  }

  /** The set with this record, in place of any with the same key. */
  public RecordTrie with(Item added) {
    return change(added.key(), pathOf(added.key()), 0, new RecordTrie(added, null, null, 1));
  }

  /** The set without the record that has this key. */
  public RecordTrie without(String key) {
    return change(key, pathOf(key), 0, EMPTY);
  }

  /** How many records there are. */
  public int size() {
    return size;
  }

  /** Visits the records, in the order of their keys' hashes. */
  public void forEach(Consumer<Item> visit) {
    if (record != null) {
      visit.accept(record);
    } else if (size > 0) {
      requireNonNull(zero).forEach(visit);
      requireNonNull(one).forEach(visit);
    }
  }

  Hash hash() {
    if (hash == null && record != null) {
      HashedText source = record.source();
      hash =
          Hash.of(
              LEAF,
              (source == null ? Hash.ZERO : source.hash()).bytes(),
              (record.key() + "\n" + record.line()).getBytes(UTF_8));
    } else if (hash == null) {
      hash =
          size == 0
              ? Hash.ZERO
              : Hash.of(
                  NODE, requireNonNull(zero).hash().bytes(), requireNonNull(one).hash().bytes());
    }
    return hash;
  }

  private RecordTrie change(String key, BitSet path, int depth, RecordTrie leaf) {
    if (size == 0 || (record != null && record.key().equals(key))) {
      return leaf;
    }
    RecordTrie[] sides = {requireNonNullElse(zero, EMPTY), requireNonNullElse(one, EMPTY)};
    if (record != null) {
      sides[pathOf(record.key()).get(depth) ? 1 : 0] = this;
    }
    int side = path.get(depth) ? 1 : 0;
    sides[side] = sides[side].change(key, path, depth + 1, leaf);
    int total = sides[0].size + sides[1].size;
    return total > 1
        ? new RecordTrie(null, sides[0], sides[1], total)
        : sides[sides[0].size == 1 ? 0 : 1];
  }

  private static BitSet pathOf(String key) {
    return BitSet.valueOf(Hash.of(key).bytes());
  }
}
