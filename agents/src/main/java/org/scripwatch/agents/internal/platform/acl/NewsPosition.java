package org.scripwatch.agents.internal.platform.acl;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * A place in a community's news, the same at every banker: just before a notice of a block.
 *
 * @param community the start of the founding record's hash, since a restored community counts its
 *     blocks anew
 */
public record NewsPosition(String community, long block, int index) {
  private static final int DIGITS = 8;
  private static final Pattern FORM =
      Pattern.compile("([0-9a-f]{" + DIGITS + "})-([1-9]\\d{0,17})-(\\d{1,9})");

  /** Before all the news of a block. */
  public static NewsPosition before(Hash community, long block) {
    return new NewsPosition(community.toString().substring(0, DIGITS), block, 0);
  }

  /** Reads what {@link #text} wrote; empty for anything else. */
  public static Optional<NewsPosition> parse(@Nullable String text) {
    Matcher parts = FORM.matcher(String.valueOf(text));
    return parts.matches()
        ? Optional.of(
            new NewsPosition(
                parts.group(1), Long.parseLong(parts.group(2)), Integer.parseInt(parts.group(3))))
        : Optional.empty();
  }

  /** Another place in the same community. */
  public NewsPosition at(long otherBlock, int otherIndex) {
    return new NewsPosition(community, otherBlock, otherIndex);
  }

  /** Whether it is earlier than another place in the same community. */
  public boolean isBefore(NewsPosition other) {
    return block < other.block || (block == other.block && index < other.index);
  }

  /** As messages carry it. */
  public String text() {
    return community + "-" + block + "-" + index;
  }
}
