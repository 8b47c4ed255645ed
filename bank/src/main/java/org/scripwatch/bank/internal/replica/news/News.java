package org.scripwatch.bank.internal.replica.news;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;

/**
 * What one block has for subscribers: its published posts that are not erased, its breaches, and
 * the outcomes of its violations, by their places among its notices.
 */
public record News(long block, List<Item> items, SortedMap<Integer, Notice.Decided> violations) {
  /**
   * A sealed notice.
   *
   * @param index its place among the block's notices, which is the same at every banker
   * @param post the post that is out, or the message that opened the obligation
   */
  public record Item(int index, long post, Notice notice, Seal seal) {}

  /** Picks and seals the news of a block. */
  public static News of(Block block, Certificate certificate) {
    String text = certificate.text();
    List<Item> items = new ArrayList<>();
    SortedMap<Integer, Notice.Decided> violations = new TreeMap<>();
    for (int i = 0; i < block.notices().size(); i++) {
      Notice notice = block.notices().get(i);
      long post =
          notice instanceof Notice.Published published
              ? published.post()
              : notice instanceof Notice.Breached breach ? breach.post() : 0;
      if (post > 0 && !block.tree().isErased(i)) {
        items.add(new Item(i, post, notice, Seals.of(text, block.tree().path(i))));
      } else if (notice instanceof Notice.Decided decided && decided.violation() != null) {
        violations.put(i, decided);
      }
    }
    return new News(block.number(), items, violations);
  }
}
