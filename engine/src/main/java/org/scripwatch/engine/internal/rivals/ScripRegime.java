package org.scripwatch.engine.internal.rivals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;
import org.scripwatch.scrip.internal.rules.CheckRate;
import org.scripwatch.scrip.internal.rules.Rescale;
import org.scripwatch.scrip.internal.rules.Start;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The rulebook's round on named balances, so that cheats can monitor. Tests hold it to the engine.
 */
final class ScripRegime implements Regime {
  private static final int NOBODY = -1;
  private static final int GUESSES = 64;

  private final Arena arena;
  private final Settings settings;
  private final Money money;
  private final CheckRate checkRule;
  private final Rescale rescale;
  private final boolean missProvesLaziness;
  private final boolean[] suspended;
  private final boolean[] paid;

  private int[] balances;
  private long supply;
  private long lastRescale;
  private long verdicts;
  private long violations;

  ScripRegime(Arena arena, Settings settings) {
    this.arena = arena;
    this.settings = settings;
    money = settings.money();
    checkRule = new CheckRate(settings);
    rescale = new Rescale(settings);
    missProvesLaziness = settings.detectionRate().doubleValue() == 1;
    suspended = new boolean[arena.members()];
    paid = new boolean[arena.members()];
    balances = Start.equal(settings);
    supply = settings.supply();
  }

  @Override
  public boolean admits(int poster) {
    if (rescale.isDue(balances.length, supply, arena.round() - lastRescale, supply > 0)) {
      balances = rescale.apply(balances);
      supply = Arrays.stream(balances).asLongStream().sum();
      lastRescale = arena.round();
    }
    return balances[poster] >= money.fee();
  }

  @Override
  public double badChance(int poster) {
    return arena.bestResponse(poster, checkRate() * arena.diligence(poster), 0, 0);
  }

  @Override
  public boolean publishes(int poster) {
    if (!settings.strategic()) {
      payFee(poster, NOBODY);
    }
    int monitor = arena.random().nextDouble() < checkRate() ? volunteer(poster, NOBODY) : NOBODY;
    if (monitor == NOBODY) {
      return true;
    }
    if (settings.strategic()) {
      payFee(poster, monitor);
    }
    verdicts++;
    if (catches(monitor)) {
      return false;
    }
    boolean spotCheck = arena.random().nextDouble() < settings.spotCheckRate();
    int second = spotCheck ? volunteer(poster, monitor) : NOBODY;
    if (second == NOBODY || !catches(second)) {
      return true;
    }
    suspended[monitor] = missProvesLaziness;
    return false;
  }

  @Override
  public void replace(int member) {
    supply -= balances[member];
    balances[member] = 0;
    suspended[member] = false;
  }

  private double checkRate() {
    return checkRule.after(arena.round(), verdicts, violations);
  }

  private int volunteer(int poster, int approver) {
    return draw(
        m -> m != poster && m != approver && !suspended[m] && balances[m] < money.threshold());
  }

  private void payFee(int poster, int monitor) {
    int most = money.cap() - money.fee();
    int recipient =
        draw(m -> m != poster && balances[m] + (m == monitor ? money.reward() : 0) <= most);
    if (recipient != NOBODY) {
      transfer(poster, recipient, money.fee());
    }
  }

  private boolean catches(int monitor) {
    if (!arena.check(monitor)) {
      return false;
    }
    violations++;
    int payer =
        settings.payout() == Payout.SINGLE
            ? draw(m -> m != monitor && balances[m] >= money.reward())
            : NOBODY;
    if (payer == NOBODY) {
      collect(monitor, collect(monitor, money.reward(), money.fee()), 1);
    } else {
      transfer(payer, monitor, money.reward());
    }
    return true;
  }

  /** Takes a share each from distinct members, lap after lap, and returns what is still owed. */
  private int collect(int monitor, int amount, int share) {
    int owed = amount;
    List<Integer> lap = new ArrayList<>();
    while (owed > 0) {
      int due = Math.min(share, owed);
      int payer = draw(m -> m != monitor && !paid[m] && balances[m] >= due);
      if (payer != NOBODY) {
        transfer(payer, monitor, due);
        owed -= due;
        paid[payer] = true;
        lap.add(payer);
      } else if (lap.isEmpty()) {
        break;
      } else {
        endLap(lap);
      }
    }
    endLap(lap);
    return owed;
  }

  private void endLap(List<Integer> lap) {
    lap.forEach(payer -> paid[payer] = false);
    lap.clear();
  }

  private void transfer(int payer, int recipient, int units) {
    balances[payer] -= units;
    balances[recipient] += units;
  }

  /** Uniform among the eligible. Guessing is quick unless they are rare. */
  private int draw(IntPredicate eligible) {
    for (int guess = 0; guess < GUESSES; guess++) {
      int member = arena.random().nextInt(balances.length);
      if (eligible.test(member)) {
        return member;
      }
    }
    int[] all = IntStream.range(0, balances.length).filter(eligible).toArray();
    return all.length == 0 ? NOBODY : all[arena.random().nextInt(all.length)];
  }
}
