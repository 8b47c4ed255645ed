package org.scripwatch.bank.internal.state.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * What one block has for a container: its outbox's receipt, and the outcomes of its messages. The
 * hashes of all the block's notices come along, which is far less than a seal for each outcome.
 *
 * @param leaves as {@link NoticeTree#leafHashes} gives them
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record OutboxNews(
    String certificate, byte[] leaves, OutboxReceipt receipt, List<Item> outcomes) {
  /**
   * An outcome. The evidence stays behind, since it quotes the message.
   *
   * @param path only for a violation, whose way into the tree is longer
   */
  public record Item(Notice.Decided outcome, String path) {
    /** From an outcome as the block has it, and its path if it is a violation. */
    public static Item of(Notice.Decided outcome, String path) {
      return outcome.violation() == null
          ? new Item(outcome, "")
          : new Item(outcome.withoutExcerpt(), NoticeTree.erasedPath(outcome, path));
    }
  }

  /** An outcome that the bankers have certified. Its seal is worked out only if it is needed. */
  public record Certified(Notice.Decided outcome, Supplier<Seal> seal) {}

  /** The news of a block, for each outbox that has any. */
  public static List<OutboxNews> of(List<Notice> notices, NoticeTree tree, String certificate) {
    Map<OutboxId, List<Item>> outcomes = new HashMap<>();
    List<OutboxReceipt> receipts = new ArrayList<>();
    for (int i = 0; i < notices.size(); i++) {
      if (notices.get(i) instanceof Notice.Decided decided && decided.outbox() != null) {
        outcomes
            .computeIfAbsent(decided.outbox(), first -> new ArrayList<>())
            .add(Item.of(decided, decided.violation() == null ? "" : tree.path(i)));
      } else if (notices.get(i) instanceof OutboxReceipt receipt) {
        receipts.add(receipt);
      }
    }
    byte[] leaves = receipts.isEmpty() ? new byte[0] : tree.leafHashes();
    return receipts.stream()
        .map(
            receipt ->
                new OutboxNews(
                    certificate,
                    leaves,
                    receipt,
                    outcomes.getOrDefault(receipt.outbox(), List.of())))
        .toList();
  }

  /**
   * Reads what {@link #writeTo} wrote, or throws {@link IllegalArgumentException}. Nothing in it is
   * verified.
   */
  public static OutboxNews read(StateReader in) {
    return new OutboxNews(
        in.text(),
        in.bytes(),
        OutboxReceipt.parse(in.text()),
        in.list(() -> new Item(Notice.Decided.parse(in.text()), in.text())));
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    out.text(certificate)
        .bytes(leaves)
        .text(receipt.line())
        .each(outcomes, item -> out.text(item.outcome().line()).text(item.path()));
  }

  /** Its outcomes, if the bankers certified the receipt and these are all that it counts. */
  public Optional<List<Certified>> verify(Seals seals) {
    NoticeTree tree = new NoticeTree(leaves);
    ToIntFunction<Notice> indexOf = tree.finder();
    int own = indexOf.applyAsInt(receipt);
    if (own < 0
        || outcomes.size() != receipt.outcomes()
        || !seals.holds(receipt, Seals.of(certificate, tree.plainPath(own)))) {
      return Optional.empty();
    }
    Set<Long> seen = new HashSet<>();
    List<Certified> all = new ArrayList<>(outcomes.size());
    for (Item item : outcomes) {
      Notice.Decided outcome = item.outcome();
      int index = item.path().isEmpty() ? indexOf.applyAsInt(outcome) : -1;
      Supplier<Seal> seal =
          () -> Seals.of(certificate, index < 0 ? item.path() : tree.plainPath(index));
      if (!receipt.outbox().equals(outcome.outbox())
          || !seen.add(outcome.sequence())
          || (index < 0 && !seals.holds(outcome, seal.get()))) {
        return Optional.empty();
      }
      all.add(new Certified(outcome, seal));
    }
    return Optional.of(all);
  }
}
