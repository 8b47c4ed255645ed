package org.scripwatch.bank.internal.replica.commands;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Beacon;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** Chooses the leader's next batch. */
public final class Proposals {
  /** How long shares wait for the rest, so that most draws take one block. */
  private static final long SHARE_MILLIS = 200;

  private Proposals() {}

  /** The commands that can take effect now, the oldest first; none if it is better to wait. */
  public static List<Signed> next(CommandPool pool, Bank bank, long now) {
    if (!bank.isDrawing()) {
      return pool.batch(Long.MAX_VALUE);
    }
    Beacon beacon = bank.councilState().beacon();
    Set<Signed> batch = new LinkedHashSet<>();
    Set<Integer> revealed = new HashSet<>();
    boolean due = false;
    for (var held : pool.ofDraws().entrySet()) {
      Signed signed = held.getKey();
      int seat = bank.council().seatOf(signed.signer());
      if (signed.command() instanceof Command.Reveal reveal
          && seat != Rulebook.NOBODY
          && beacon.accepts(seat, reveal)) {
        batch.add(signed);
        revealed.add(seat);
        due |= now - held.getValue() >= SHARE_MILLIS;
      } else {
        due = true;
      }
    }
    if (beacon.awaitsOnly(revealed)) {
      batch.addAll(pool.batch(Long.MAX_VALUE));
    } else if (due) {
      batch.addAll(pool.ofDraws().keySet());
    } else {
      return List.of();
    }
    return List.copyOf(batch);
  }
}
