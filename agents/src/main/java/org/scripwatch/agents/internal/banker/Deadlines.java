package org.scripwatch.agents.internal.banker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.bank.Roster;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.scrip.internal.rules.Membership;

/**
 * A live community's slow clocks: for the next tick, each post's deadline and each absence. They
 * run on through elections, which would otherwise put a week's wait off for ever.
 */
final class Deadlines {
  private final Conduct.Live live;
  private final Map<Command, Long> since = new HashMap<>();

  Deadlines(Conduct.Live live) {
    this.live = live;
  }

  /** The motions whose time has come. */
  List<Command> due(Bank bank, long now) {
    Map<Command, Duration> running = running(bank);
    since.keySet().retainAll(running.keySet());
    List<Command> due = new ArrayList<>();
    running.forEach(
        (motion, patience) -> {
          if (now - since.computeIfAbsent(motion, started -> now) >= patience.toMillis()) {
            due.add(motion);
          }
        });
    return due;
  }

  private Map<Command, Duration> running(Bank bank) {
    Map<Command, Duration> running = new LinkedHashMap<>();
    if (bank.founding().government().isPresent()) {
      Membership membership = bank.rulebook().membership();
      for (long post : membership.postsInFlight()) {
        running.put(new Command.Expire(post), live.deadline());
      }
      for (int index : membership.away()) {
        Roster.Member member = bank.roster().get(index);
        running.put(new Command.Dismiss(member.name(), member.number()), live.leaveAfter());
      }
    }
    if (bank.rulebook().mayTick()) {
      running.put(bank.chamber().nextTick(), live.timeUnit());
    }
    return running;
  }
}
