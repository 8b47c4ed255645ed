package org.scripwatch.bank.internal.faults;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.Outcome;

/**
 * What the ledgers say of the letters. After a restore there are two, and the findings of both
 * count.
 */
final class TrafficRecord {
  /** A violation has no receiver. */
  record Finding(int letter, String norm, String receiver) {}

  final Set<Finding> findings = new LinkedHashSet<>();
  final Set<Finding> undecided = new HashSet<>();

  /** The letters whose texts the operator has erased. */
  final Set<Integer> erased = new HashSet<>();

  /** The outcomes that containers of the present community were told. */
  final List<Notice.Decided> told = new ArrayList<>();

  private final Traders traders;
  private final Map<Hash, Integer> letters = new HashMap<>();
  private final SetMultimap<Integer, Outcome> outcomes = HashMultimap.create();
  private final Set<Integer> settled = new HashSet<>();

  TrafficRecord(Traders traders) {
    this.traders = traders;
  }

  /** A substitute has no text, and is no letter. */
  void submitted(OutboxBatch batch) {
    for (OutboxEntry entry : batch.entries()) {
      if (entry instanceof SentMessage message && !message.text().isEmpty()) {
        letters.put(message.fingerprint(), Letter.numberIn(message.text()));
      }
    }
  }

  void hear(OutboxNews news) {
    for (OutboxNews.Item item : news.outcomes()) {
      Integer letter = letters.get(item.outcome().fingerprint());
      if (letter != null && settled.add(letter)) {
        told.add(item.outcome());
      }
    }
  }

  boolean isSettled(Letter letter) {
    return settled.contains(letter.number);
  }

  Letter letterOf(Notice.Decided outcome) {
    return traders.letters.get(letters.get(outcome.fingerprint()));
  }

  Set<Outcome> outcomesOf(Letter letter) {
    return outcomes.get(letter.number);
  }

  /** Reads a community's last ledger. */
  void read(World world, Machine machine) {
    Ledger ledger = machine.ledger();
    Map<Long, Letter> byPost = new HashMap<>();
    Set<Hash> judged = new HashSet<>();
    for (long post = world.founding.inheritedPosts() + 1;
        post < machine.banker().bank().rulebook().nextPost();
        post++) {
      Notice.Decided outcome = ledger.outcomeOf(post).orElse(null);
      if (outcome != null && letters.containsKey(outcome.fingerprint())) {
        Letter letter = letterOf(outcome);
        traders.require(judged.add(outcome.fingerprint()), "a message was judged twice", letter);
        requireOutsider(outcome.monitor(), letter);
        byPost.put(post, letter);
        outcomes.put(letter.number, outcome.outcome());
        if (world.decrees.erased.contains(post)) {
          erased.add(letter.number);
        }
        if (outcome.violation() != null) {
          findings.add(new Finding(letter.number, outcome.violation().norm(), ""));
        }
      }
    }
    Set<Finding> breaches = new HashSet<>();
    for (Notice.Breached breach : ledger.breaches()) {
      // Under flag, a ledger that a restore cuts off may have the breach before the outcome.
      Letter letter = byPost.get(breach.post());
      if (letter != null) {
        Finding finding = new Finding(letter.number, breach.norm(), breach.receivers().get(0));
        traders.require(breaches.add(finding), "a breach was recorded twice", finding);
        requireOutsider(breach.monitor(), letter);
      }
    }
    findings.addAll(breaches);
    for (Notice.Undecided open : ledger.outboxes().undecided()) {
      if (byPost.containsKey(open.post())) {
        undecided.add(new Finding(byPost.get(open.post()).number, open.norm(), open.receiver()));
      }
    }
  }

  private void requireOutsider(@Nullable String monitor, Letter letter) {
    traders.require(
        !letter.sender.equals(monitor) && !letter.fates.containsKey(monitor),
        "a party checked its own conversation",
        letter);
  }
}
