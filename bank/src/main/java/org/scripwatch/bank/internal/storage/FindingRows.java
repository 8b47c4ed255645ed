package org.scripwatch.bank.internal.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Epoch;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.check.Proof;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.Expectation;

/**
 * Puts findings together from one community's ledgers. Format 3 stores the witnesses and the norms
 * of each epoch. For an older one it replays the blocks when those are first needed, and keeps them
 * in memory.
 */
public final class FindingRows {
  /** A breach, or a finding that was left undecided, with the block that recorded it. */
  private record Later(long post, Notice notice, long block) {}

  private final Founding founding;
  private final Epochs epochs;
  private final Map<Long, List<Proof>> replayed = new HashMap<>();
  private @Nullable Bank replay;
  private long known;

  /** For the ledgers that start with this record. */
  public FindingRows(Founding founding) {
    this.founding = founding;
    epochs = new Epochs(founding);
  }

  /** The norms of each epoch, as far as the ledger goes. */
  public Epochs epochs(Ledger ledger) {
    if (founding.isLive()) {
      follow(ledger);
    }
    return epochs;
  }

  /**
   * The findings on some posts, in the posts' order.
   *
   * @param posts in the order of their numbers
   * @param afterBlock leaves out the violations too, unless it is 0
   */
  public Map<Long, List<PastFinding>> on(List<PastPost> posts, Ledger ledger, long afterBlock) {
    Map<Long, List<PastFinding>> found = new TreeMap<>();
    Map<Long, PastPost> byNumber = new HashMap<>();
    for (PastPost post : posts) {
      byNumber.put(post.post(), post);
      if (post.violation() != null && afterBlock == 0) {
        found.put(post.post(), new ArrayList<>(List.of(violation(post, ledger))));
      }
    }
    if (!posts.isEmpty()) {
      for (Later later :
          select(
              ledger,
              "post BETWEEN ? AND ? AND +block > ?",
              posts.get(0).post(),
              posts.get(posts.size() - 1).post(),
              afterBlock)) {
        PastPost post = byNumber.get(later.post());
        if (post != null) {
          found
              .computeIfAbsent(later.post(), none -> new ArrayList<>())
              .add(of(later, post, ledger));
        }
      }
    }
    return found;
  }

  /**
   * The posts up to a number that have a breach or an undecided finding after a block, in order.
   */
  public List<Long> postsWithNews(Ledger ledger, long afterBlock, long lastPost) {
    return select(ledger, "block > ? AND +post <= ?", afterBlock, lastPost).stream()
        .map(Later::post)
        .distinct()
        .sorted()
        .toList();
  }

  private List<Later> select(Ledger ledger, String condition, Object... values) {
    List<Later> all = new ArrayList<>();
    if (founding.takesMessages()) {
      all.addAll(
          ledger
              .database()
              .select(
                  "SELECT post, notice, block FROM breaches WHERE " + condition,
                  row ->
                      new Later(
                          row.getLong(1), Notice.Breached.parse(row.getString(2)), row.getLong(3)),
                  values));
    }
    if (founding.hasAssignments()) {
      all.addAll(
          ledger
              .database()
              .select(
                  "SELECT post, notice, block FROM undecided WHERE " + condition,
                  row ->
                      new Later(
                          row.getLong(1), Notice.Undecided.parse(row.getString(2)), row.getLong(3)),
                  values));
    }
    return all;
  }

  private PastFinding violation(PastPost post, Ledger ledger) {
    String norm = requireNonNull(post.violation()).norm();
    Optional<Proof> proof =
        post.isMessage()
            ? proofOf(ledger, post.post(), one -> one.norm().equals(norm))
            : Optional.empty();
    return new PastFinding(
        post.post(),
        post.time(),
        post.conversation(),
        norm,
        PastFinding.Kind.VIOLATED,
        post.from(),
        proof.map(Proof::receiver).orElse(""),
        post.monitor(),
        proof.map(Proof::witnesses).orElse(List.of()));
  }

  private PastFinding of(Later later, PastPost post, Ledger ledger) {
    if (later.notice() instanceof Notice.Undecided open) {
      return new PastFinding(
          post.post(),
          post.time(),
          post.conversation(),
          open.norm(),
          PastFinding.Kind.UNDECIDED,
          "",
          open.receiver(),
          "",
          List.of());
    }
    Notice.Breached breach = (Notice.Breached) later.notice();
    Expectation rule =
        Rules.of(epochs(ledger).normsFor(post.post())).expectation(breach.norm()).orElseThrow();
    String receiver = breach.receiverUnder(rule);
    Optional<Proof> proof =
        proofOf(
            ledger,
            post.post(),
            one -> one.norm().equals(rule.id()) && one.receiver().equals(receiver));
    OptionalLong time;
    if (proof.isPresent()
        && proof.get().deadline() != 0
        && proof.get().deadline() < Long.MAX_VALUE - 1) {
      time = OptionalLong.of(proof.get().deadline());
    } else if (founding.isLive()) {
      time = ledger.posts().timeAt(ledger.certificate(later.block()).checkpoint().position());
    } else {
      time =
          OptionalLong.of(
              rule.shownDeadline(
                  Rules.of(epochs.normsFor(post.post()))
                      .extracts()
                      .addTo(post.asMessageAt(post.time().orElseThrow()))));
    }
    return new PastFinding(
        post.post(),
        time,
        post.conversation(),
        rule.id(),
        PastFinding.Kind.BREACHED,
        rule.culprit(post.from(), receiver).orElse(""),
        receiver,
        breach.monitor(),
        proof.map(Proof::witnesses).orElse(List.of()));
  }

  /** An assignment can start anew after its verdict, so the last proof is the one that counted. */
  private Optional<Proof> proofOf(Ledger ledger, long post, Predicate<Proof> fits) {
    List<Proof> all;
    if (founding.format() > 2) {
      all =
          ledger
              .database()
              .select(
                  "SELECT proof FROM proofs WHERE post = ? ORDER BY position",
                  row -> Proof.parse(row.getString(1)),
                  post);
    } else {
      follow(ledger);
      all = replayed.getOrDefault(post, List.of());
    }
    return all.stream().filter(fits).reduce((earlier, later) -> later);
  }

  private void follow(Ledger ledger) {
    if (founding.format() > 2 && known < ledger.height()) {
      ledger
          .database()
          .select(
              "SELECT epoch FROM epochs WHERE block > ? ORDER BY block",
              row -> Epoch.parse(founding.community(), row.getString(1)),
              known)
          .forEach(epochs::add);
      known = ledger.height();
    }
    while (known < ledger.height()) {
      replay = replay == null ? new Bank(founding) : replay;
      Block block = ledger.replay(known + 1, replay);
      known++;
      block.entries().stream()
          .flatMap(entry -> entry.proof().stream())
          .forEach(
              proof ->
                  replayed.computeIfAbsent(proof.post(), none -> new ArrayList<>()).add(proof));
      for (Notice notice : block.notices()) {
        if (notice instanceof Notice.Decreed decreed) {
          epochs.add(Epoch.parse(founding.community(), decreed.epoch()));
        }
      }
    }
  }
}
