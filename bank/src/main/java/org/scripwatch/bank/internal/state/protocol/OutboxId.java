package org.scripwatch.bank.internal.state.protocol;

import org.scripwatch.ontology.internal.PercentEncoding;

/**
 * Names one container's outbox.
 *
 * @param slot tells the containers of a node apart, and is used again by the next that starts there
 */
public record OutboxId(String node, int slot) implements Comparable<OutboxId> {
  private static final int NAME_DIGITS = 12;

  /** The name of the node that has this key. */
  public static String nodeWith(String key) {
    return "node-" + Hash.of(key).toString().substring(0, NAME_DIGITS);
  }

  /** Reads the two fields of {@link #line}. */
  public static OutboxId read(Line line) {
    return new OutboxId(line.text(), line.count());
  }

  /** Its two fields, to put into a line. */
  public Line.Encoded line() {
    return new Line.Encoded(PercentEncoding.encode(node) + Line.SEPARATOR + slot);
  }

  @Override
  public int compareTo(OutboxId other) {
    return node.equals(other.node) ? Integer.compare(slot, other.slot) : node.compareTo(other.node);
  }
}
