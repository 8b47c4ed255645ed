package org.scripwatch.engine.internal.kernel;

import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Coins;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.Lockstep;
import org.scripwatch.scrip.internal.rules.WeighedVerdict;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Plays the bank's own rulebook with the same random draws as the agents, so one seed gives the
 * balances of {@code run --lockstep}. It is the standard to which the faster kernels are held.
 */
public final class RulebookKernel implements Kernel {
  private final Settings settings;
  private final Posting posting;
  private final Lockstep lockstep;
  private final Coins coins;
  private final Monitors monitors = new Monitors();
  private long rounds;
  private long unfunded;
  private long bad;
  private long checked;
  private long caught;
  private long noVolunteer;

  /** Starts a closed community with these units for each member. */
  public RulebookKernel(Settings settings, Posting posting, int[] balances, long seed) {
    this.settings = settings;
    this.posting = posting;
    lockstep = new Lockstep(settings, balances, seed);
    coins = new Coins(seed);
  }

  @Override
  public void play(long more) {
    for (long left = more; left > 0; left--) {
      playRound(++rounds);
    }
  }

  private void playRound(long round) {
    double checkRate = lockstep.rulebook().checkRate();
    monitors.postIsBad = coins.content(round) < posting.badChance(settings, checkRate);
    Event.Settled settled = lockstep.play(coins.posters(round).below(settings.agents()), monitors);
    if (settled == null) {
      throw new BadInputException(
          "round " + round,
          "nobody may monitor, so the post is held for ever; lower tokens-per-agent");
    }
    Outcome outcome = settled.outcome();
    if (outcome == Outcome.UNFUNDED) {
      unfunded++;
      return;
    }
    bad += monitors.postIsBad ? 1 : 0;
    caught += outcome == Outcome.DISCARDED ? 1 : 0;
    if (outcome != Outcome.PUBLISHED_UNCHECKED) {
      checked++;
    } else if (coins.check(round) < checkRate) {
      noVolunteer++;
    }
  }

  /** Each member's units. */
  public int[] balances() {
    return lockstep.rulebook().balances();
  }

  @Override
  public int[] holders() {
    int[] holders = new int[settings.money().cap() + 1];
    for (int units : balances()) {
      holders[units]++;
    }
    return holders;
  }

  @Override
  public Tally tally() {
    return new Tally(rounds, unfunded, bad, checked, monitors.checks, caught, noVolunteer, 0, 0, 0);
  }

  /** The threshold plan. The rulebook calls only members who are below the threshold. */
  private final class Monitors implements Lockstep.Monitors {
    private boolean postIsBad;
    private long checks;

    @Override
    public boolean volunteers(Event.Called call) {
      return true;
    }

    @Override
    public WeighedVerdict judge(Event.Hired hire) {
      checks++;
      return postIsBad
              && coins.detects(hire.post(), hire.member(), settings.detectionRate().doubleValue())
          ? WeighedVerdict.PROVEN
          : WeighedVerdict.APPROVED;
    }
  }
}
