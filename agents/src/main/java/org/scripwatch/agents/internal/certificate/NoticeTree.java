package org.scripwatch.agents.internal.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scripwatch.agents.internal.protocol.Base64Url;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Notice;

/**
 * A Merkle tree over a block's notices. The bankers sign its root once, and each member can check
 * its own notice without seeing the others.
 */
public final class NoticeTree {
  private static final byte[] LEAF = {0};
  private static final byte[] NODE = {1};

  /** The leaves first and the root last. */
  private final List<Hash[]> levels = new ArrayList<>();

  /** Builds the tree; a missing sibling counts as {@link Hash#ZERO}. */
  public NoticeTree(List<Notice> notices) {
    Hash[] level = notices.stream().map(NoticeTree::leaf).toArray(Hash[]::new);
    levels.add(level);
    while (level.length > 1) {
      Hash[] below = level;
      level = new Hash[(below.length + 1) / 2];
      Arrays.setAll(level, i -> node(below[2 * i], at(below, 2 * i + 1)));
      levels.add(level);
    }
  }

  /** What the bankers sign. */
  public Hash root() {
    return at(levels.get(levels.size() - 1), 0);
  }

  /** The way from a notice to the root: its index in four bytes, then its siblings upwards. */
  public String path(int index) {
    int height = levels.size() - 1;
    ByteBuffer path = ByteBuffer.allocate(Integer.BYTES + height * Hash.BYTES).putInt(index);
    for (int level = 0; level < height; level++) {
      path.put(at(levels.get(level), (index >> level) ^ 1).bytes());
    }
    return Base64Url.encode(path.array());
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
