package org.scripwatch.bank.internal.replica.commands;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Roster;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.traffic.Traffic;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.MemberChanges;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * A banker's timers in a live community: for the next tick, each post's expiry and each absence.
 * They run on through elections, which would otherwise put a week's wait off for ever.
 */
public final class Deadlines {
  /** So many ticks in a row come at full pace. After them the pause doubles every few. */
  private static final int PROMPT_TICKS = 32;

  private static final int TICKS_PER_DOUBLING = 8;
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(15);

  /** What gives ticks a new chance to help, when it changes. */
  private record News(long nextPost, int postsInFlight, int epoch) {}

  private final BankerConfig.Live live;
  private final Map<Command, Long> since = new HashMap<>();
  private News news = new News(0, 0, 0);
  private long ticksAtNews;
  private long newsAt;
  private OptionalLong lastBeat = OptionalLong.empty();

  public Deadlines(BankerConfig.Live live) {
    this.live = live;
  }

  /** The motions whose time has come. */
  public List<Command> due(Bank bank, long now) {
    noteNews(bank, now);
    Map<Command, Duration> running = running(bank);
    since.keySet().retainAll(running.keySet());
    List<Command> due = new ArrayList<>();
    running.forEach(
        (motion, patience) -> {
          long start = since.computeIfAbsent(motion, started -> startOf(motion, now));
          if (now - start >= patience.toMillis()) {
            due.add(motion);
            if (motion instanceof Command.Tick) {
              lastBeat = OptionalLong.of(start + patience.toMillis());
            }
          }
        });
    return due;
  }

  /** How many time units have passed since a post or a decree last came or went. */
  long quietUnits(long now) {
    return (now - newsAt) / Math.max(1, live.timeUnit().toMillis());
  }

  /**
   * Ticks keep their beat, so that neither a late tick nor a short break in the waiting delays the
   * next.
   */
  private long startOf(Command motion, long now) {
    long last = lastBeat.orElse(now);
    return motion instanceof Command.Tick && now - last < live.timeUnit().toMillis() ? last : now;
  }

  private void noteNews(Bank bank, long now) {
    Rulebook rulebook = bank.rulebook();

    News latest = new News(rulebook.nextPost(), rulebook.postsInFlight(), bank.council().epoch());
    if (!latest.equals(news)) {
      news = latest;
      newsAt = now;
      ticksAtNews = rulebook.count(Incident.TICKS);
    }
  }

  /** Ticks that help nobody grow rare, or a post that nobody will monitor would fill the ledger. */
  private Duration pauseBeforeTick(Bank bank) {
    long slowTicks = bank.rulebook().count(Incident.TICKS) - ticksAtNews - PROMPT_TICKS;
    Duration pause = live.timeUnit();
    for (long left = slowTicks;
        left >= 0 && pause.compareTo(LONGEST_PAUSE) < 0;
        left -= TICKS_PER_DOUBLING) {
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
    return pause;
  }

  private Map<Command, Duration> running(Bank bank) {
    Map<Command, Duration> running = new LinkedHashMap<>();
    if (bank.founding().isLive()) {
      MemberChanges membership = bank.rulebook().membership();
      for (long post : membership.postsInFlight()) {
        running.put(new Command.Expire(post), live.deadline());
      }
      for (long post : bank.traffic().map(Traffic::oldestUnsettled).orElse(List.of())) {
        running.put(new Command.Expire(post), live.deadline());
      }
      for (int index : membership.away()) {
        Roster.Member member = bank.roster().get(index);
        running.put(new Command.Dismiss(member.name(), member.number()), live.leaveAfter());
      }
    }
    if (bank.rulebook().mayTick()) {
      running.put(bank.councilState().nextTick(), pauseBeforeTick(bank));
    }
    return running;
  }
}
