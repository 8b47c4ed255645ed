package org.scripwatch.bank.internal.replica.overview;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.check.WaitingPost;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * What one banker says of the community. It is for people to read: one signature is no certificate,
 * so no agent acts on it. The feed and the outcomes are from the ledger, and the rest may be a few
 * blocks ahead of them.
 *
 * @param position how many commands have taken effect
 * @param waitingFor how many posts wait, by reason
 * @param waiting the oldest of them, without their texts, which no volunteer may see in advance
 * @param feed the last posts to be settled, the latest first
 * @param violations how many were proved, for each norm that has any
 * @param breaches how many are on record, for each norm that has any
 */
public record Overview(
    long position,
    List<Account> accounts,
    Map<Wait, Long> waitingFor,
    List<WaitingPost> waiting,
    Map<Outcome, Long> outcomes,
    Map<Incident, Long> incidents,
    List<SettledPost> feed,
    Map<String, Long> violations,
    Map<String, Long> breaches,
    ObligationCounts obligations,
    Coverage coverage) {

  /** The most posts that each list holds. */
  static final int MOST_POSTS = 100;

  /** A member, with its balance in units. */
  public record Account(String member, int balance, boolean away, boolean suspended) {}

  /** The time on the banker's stopwatch, and in epoch milliseconds. */
  public record Now(long stopwatch, long timeOfDay) {}

  /**
   * The bank as it stands, with the past of a history that has caught up. Only a live community
   * tells who is away and what waits.
   */
  public static Overview of(Bank bank, Ledger ledger, PostHistory history, Now now) {
    Standing standing = bank.standing();
    boolean live = bank.founding().isLive();
    List<Account> accounts = new ArrayList<>();
    standing
        .balances()
        .forEach(
            (name, units) -> {
              int member = bank.indexOf(name);
              accounts.add(
                  new Account(
                      name,
                      units,
                      live && bank.rulebook().membership().isAway(member),
                      bank.rulebook().isSuspended(member)));
            });
    Map<Wait, Long> waitingFor = new EnumMap<>(Wait.class);
    for (Wait reason : Wait.values()) {
      waitingFor.put(reason, 0L);
    }
    List<WaitingPost> waiting = bank.waiting();
    waiting.forEach(post -> waitingFor.merge(post.reason(), 1L, Long::sum));
    return new Overview(
        standing.position(),
        accounts,
        waitingFor,
        waiting.stream().limit(MOST_POSTS).toList(),
        history.outcomes(),
        standing.incidents(),
        history.feed(ledger, bank.epochs()),
        history.violations(),
        standing.breaches(),
        ObligationCounts.of(bank, ledger, now),
        standing.coverage());
  }

  /** The units that all members hold. */
  public long supply() {
    return accounts.stream().mapToLong(Account::balance).sum();
  }

  /** Reads what {@link #writeTo} wrote, or throws {@link IllegalArgumentException}. */
  public static Overview read(StateReader in) {
    return new Overview(
        in.number(),
        in.list(() -> new Account(Line.read(in.text()).text(), in.count(), in.flag(), in.flag())),
        readCounts(in, Wait.class),
        in.list(
            () ->
                new WaitingPost(in.number(), Line.read(in.text()).text(), Wait.valueOf(in.text()))),
        readCounts(in, Outcome.class),
        readCounts(in, Incident.class),
        in.list(() -> SettledPost.read(Line.read(in.text()))),
        readByNorm(in),
        readByNorm(in),
        ObligationCounts.read(in),
        in.hasMore() ? Coverage.parse(in.text()) : Coverage.NONE);
  }

  /** Writes all of it. */
  public void writeTo(StateWriter out) {
    out.number(position);
    out.each(
        accounts,
        a -> out.text(Line.of(a.member())).number(a.balance()).flag(a.away()).flag(a.suspended()));
    writeCounts(out, waitingFor);
    out.each(waiting, w -> out.number(w.post()).text(Line.of(w.poster())).text(w.reason().name()));
    writeCounts(out, outcomes);
    writeCounts(out, incidents);
    out.each(feed, post -> out.text(post.line()));
    out.text(Line.of(Line.counted(violations).toArray()));
    out.text(Line.of(Line.counted(breaches).toArray()));
    obligations.writeTo(out);
    out.text(coverage.line());
  }

  private static Map<String, Long> readByNorm(StateReader in) {
    return new TreeMap<>(Maps.transformValues(Line.read(in.text()).map(), Long::valueOf));
  }

  private static <E extends Enum<E>> Map<E, Long> readCounts(StateReader in, Class<E> type) {
    Map<E, Long> counts = new EnumMap<>(type);
    in.each(() -> counts.put(Enum.valueOf(type, in.text()), in.number()));
    return counts;
  }

  private static <E extends Enum<E>> void writeCounts(StateWriter out, Map<E, Long> counts) {
    out.each(counts.entrySet(), count -> out.text(count.getKey().name()).number(count.getValue()));
  }
}
