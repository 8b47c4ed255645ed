package org.scripwatch.bank.internal.state.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Base64Url;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;

/**
 * A Merkle tree over a block's notices. The bankers sign its root once, and each member can check
 * its own notice without seeing the others.
 *
 * <p>Where posts can be erased, a notice that quotes one is paired with a salt. The pair's hash,
 * its <em>text hash</em>, stays in the ledger and says nothing of the text. An outcome's text hash
 * is paired again, with the outcome less its excerpt, so that the poster can still be told that.
 */
public final class NoticeTree {
  private static final byte[] LEAF = {0};
  private static final byte[] NODE = {1};

  /**
   * A notice on its way into the tree.
   *
   * @param salt present if it quotes a post that can be erased, and has not been
   * @param erased whether the notice lacks its quotation, so that a stored text hash must stand in
   */
  public record Leaf(Notice notice, @Nullable Hash salt, boolean erased) {
    /** A notice that no erasure concerns. */
    public Leaf(Notice notice) {
      this(notice, null, false);
    }
  }

  private final List<Leaf> leaves;
  private final Map<Integer, Hash> textHashes = new LinkedHashMap<>();

  /** A hash for each notice first, and the root last. */
  private final List<Hash[]> levels = new ArrayList<>();

  /**
   * Builds the tree; a missing sibling counts as {@link Hash#ZERO}.
   *
   * @param stored the block's {@link #textHashes}, needed only if a leaf is erased
   */
  public NoticeTree(List<Leaf> leaves, List<Hash> stored) {
    this.leaves = leaves;
    Hash[] level = new Hash[leaves.size()];
    for (int i = 0; i < level.length; i++) {
      level[i] = place(i, stored);
    }
    grow(level);
  }

  /**
   * The tree over the hashes that {@link #leafHashes} gave. It knows no notice, so its paths start
   * at those hashes.
   */
  NoticeTree(byte[] hashes) {
    leaves = List.of();
    Hash[] level = new Hash[hashes.length / Hash.BYTES];
    Arrays.setAll(
        level, i -> Hash.wrap(Arrays.copyOfRange(hashes, i * Hash.BYTES, (i + 1) * Hash.BYTES)));
    grow(level);
  }

  private void grow(Hash[] lowest) {
    Hash[] level = lowest;
    levels.add(level);
    while (level.length > 1) {
      Hash[] below = level;
      level = new Hash[(below.length + 1) / 2];
      Arrays.setAll(level, i -> node(below[2 * i], at(below, 2 * i + 1)));
      levels.add(level);
    }
  }

  private Hash place(int index, List<Hash> stored) {
    Leaf leaf = leaves.get(index);
    Hash salt = leaf.salt();
    if (salt == null && !leaf.erased()) {
      return leaf(leaf.notice());
    } else if (salt == null && textHashes.size() >= stored.size()) {
      throw new MissingTextException("a notice");
    }
    Hash text = salt == null ? stored.get(textHashes.size()) : node(leaf(leaf.notice()), salt);
    textHashes.put(index, text);
    return leaf.notice() instanceof Notice.Decided decided
        ? node(text, leaf(decided.withoutExcerpt()))
        : text;
  }

  /** What the bankers sign. */
  public Hash root() {
    return at(levels.get(levels.size() - 1), 0);
  }

  /** The hash of each notice, one after another. */
  public byte[] leafHashes() {
    ByteBuffer all = ByteBuffer.allocate(levels.get(0).length * Hash.BYTES);
    for (Hash hash : levels.get(0)) {
      all.put(hash.bytes());
    }
    return all.array();
  }

  /** Finds the index of a notice that quotes no post; -1 if the tree lacks it. */
  ToIntFunction<Notice> finder() {
    Map<Hash, Integer> indices = new HashMap<>();
    for (int i = 0; i < levels.get(0).length; i++) {
      indices.put(levels.get(0)[i], i);
    }
    return notice -> indices.getOrDefault(leaf(notice), -1);
  }

  /** What stands for each notice that quotes a post, in the notices' order. */
  public List<Hash> textHashes() {
    return List.copyOf(textHashes.values());
  }

  /** Whether a notice has lost its text to an erasure. Of those, only an outcome has a path. */
  public boolean isErased(int index) {
    return leaves.get(index).erased();
  }

  /** The way from a notice to the root: its index in four bytes, then its siblings upwards. */
  public String path(int index) {
    Leaf leaf = leaves.get(index);
    Hash salt = leaf.salt();
    List<Hash> siblings = new ArrayList<>();
    if (salt != null) {
      siblings.add(salt);
      if (leaf.notice() instanceof Notice.Decided decided) {
        siblings.add(leaf(decided.withoutExcerpt()));
      }
    } else if (leaf.erased()) {
      siblings.add(requireNonNull(textHashes.get(index)));
    }
    return path(index, siblings, leaf.erased());
  }

  /** The same for a notice that quotes no post. */
  String plainPath(int index) {
    return path(index, new ArrayList<>(), false);
  }

  private String path(int index, List<Hash> siblings, boolean erased) {
    int position = (index << siblings.size()) | (erased ? 1 : 0);
    for (int level = 0; level < levels.size() - 1; level++) {
      siblings.add(at(levels.get(level), (index >> level) ^ 1));
    }
    ByteBuffer path =
        ByteBuffer.allocate(Integer.BYTES + siblings.size() * Hash.BYTES).putInt(position);
    siblings.forEach(sibling -> path.put(sibling.bytes()));
    return Base64Url.encode(path.array());
  }

  /** Turns the path of an outcome with a violation into the path of that outcome once erased. */
  public static String erasedPath(Notice.Decided outcome, String path) {
    ByteBuffer steps = ByteBuffer.wrap(Base64Url.decode(path));
    int position = steps.getInt();
    if (position % 2 == 1) {
      return path;
    }
    byte[] salt = new byte[Hash.BYTES];
    steps.get(salt).position(steps.position() + Hash.BYTES);
    ByteBuffer erased =
        ByteBuffer.allocate(steps.capacity() - Hash.BYTES).putInt((position >> 1) | 1);
    return Base64Url.encode(
        erased.put(node(leaf(outcome), Hash.wrap(salt)).bytes()).put(steps).array());
  }

  /** The root to which a path leads from a notice; a malformed one throws. */
  static Hash rootFrom(Notice notice, String path) {
    ByteBuffer steps = ByteBuffer.wrap(Base64Url.decode(path));
    if (steps.remaining() % Hash.BYTES != Integer.BYTES) {
      throw new IllegalArgumentException("a path is cut short");
    }
    Hash hash = leaf(notice);
    byte[] sibling = new byte[Hash.BYTES];
    int index = steps.getInt();
    for (; steps.hasRemaining(); index >>>= 1) {
      steps.get(sibling);
      hash = (index & 1) == 0 ? node(hash, Hash.wrap(sibling)) : node(Hash.wrap(sibling), hash);
    }
    if (index != 0) {
      throw new IllegalArgumentException("a path's index lies outside its tree");
    }
    return hash;
  }

  private static Hash at(Hash[] level, int index) {
    return index < level.length ? level[index] : Hash.ZERO;
  }

  private static Hash leaf(Notice notice) {
    return Hash.of(LEAF, notice.line().getBytes(UTF_8));
  }

  private static Hash node(Hash left, Hash right) {
    return Hash.of(NODE, left.bytes(), right.bytes());
  }
}
