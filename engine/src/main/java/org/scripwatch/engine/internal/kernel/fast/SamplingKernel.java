package org.scripwatch.engine.internal.kernel.fast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.balances.Amounts;
import org.scripwatch.engine.internal.kernel.draws.Dice;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Plays the inadvertent round of a closed community with an array of balances, drawing members
 * until one fits.
 *
 * <p>It is built to keep the processor from guessing wrong. The rounds up to the next bad post are
 * known in advance, and each is a few steps without a branch. It is exact for any settings that it
 * {@link #plays}, and fast where it {@link #suits} them.
 */
public final class SamplingKernel implements Kernel {
  private static final int NOBODY = -1;

  /** Beyond this the balances leave the processor's cache, and counting is faster. */
  private static final int MOST_MEMBERS = 200_000;

  /** The least share of members who can take each role. */
  private static final double ENOUGH = 0.05;

  /** After so many misses it counts those who fit, since there may be none. */
  private static final int PATIENCE = 256;

  private static final long LOW_HALF = 0xFFFFFFFFL;

  private final int[] balances;
  private final Amounts amounts;
  private final Dice dice;
  private final boolean singlePayout;
  private final double badRate;
  private final double detectionRate;
  private final int full;
  private final int[] payers;

  /** Of the 2³² products of a draw, so many are thrown away to leave no bias (Lemire, 2019). */
  private final long uneven;

  /** The coming rounds, from the lowest bit, with those set whose post would be bad. */
  private long upcoming;

  private int known;
  private long rounds;
  private long unfunded;
  private long bad;
  private long caught;

  /** Starts with so many holders of each number of units. */
  public SamplingKernel(Model model, int[] holders, long seed) {
    this(model, Amounts.of(model), holders, seed);
  }

  SamplingKernel(Model model, Amounts amounts, int[] holders, long seed) {
    this.amounts = amounts;
    Settings settings = model.settings();
    balances =
        IntStream.range(0, holders.length)
            .flatMap(units -> IntStream.range(0, holders[units]).map(holder -> units))
            .toArray();
    dice = new Dice(seed);
    singlePayout = settings.payout() == Payout.SINGLE;
    badRate = model.posting().badChance(settings, 1);
    detectionRate = settings.detectionRate().doubleValue();
    full = amounts.cap() - amounts.fee() + 1;
    payers = new int[amounts.reward() + 1];
    uneven = (LOW_HALF + 1) % balances.length;
  }

  /** Plays with a higher cap than the rulebook's, to show what the cap does to the steady state. */
  public static SamplingKernel withCap(Model model, int cap, int[] holders, long seed) {
    Amounts usual = Amounts.of(model);
    if (cap < usual.cap()) {
      throw new IllegalArgumentException("a cap of " + cap + " leaves no room for a reward");
    }
    return new SamplingKernel(
        model, new Amounts(usual.fee(), usual.reward(), usual.threshold(), cap), holders, seed);
  }

  /** Whether the model is one that it can play: every post then finds a monitor. */
  public static boolean plays(Model model) {
    Settings settings = model.settings();
    return !settings.strategic()
        && !model.isOpen()
        && model.types().isEmpty()
        && !settings.modelsConversations()
        && settings.spotCheckRate() == 0
        && model.posting() != Posting.BEST_RESPONSE
        && settings.supply() < (settings.agents() - 1L) * settings.money().threshold();
  }

  /** Whether it is faster than counting, for a model that will have this steady state. */
  public static boolean suits(Model model, int[] holders) {
    Money money = model.settings().money();
    double members = model.settings().agents();
    int leastToPay = model.settings().payout() == Payout.SINGLE ? money.reward() : money.fee();
    return members <= MOST_MEMBERS
        && plays(model)
        && Arrays.stream(holders, 0, money.threshold()).sum() > ENOUGH * members
        && Arrays.stream(holders, leastToPay, holders.length).sum()
            > Math.max(money.reward(), ENOUGH * members);
  }

  @Override
  public void play(long count) {
    long left = count;
    while (left > 0) {
      if (known == 0) {
        upcoming = dice.hitsOf64(badRate);
        known = Long.SIZE;
      }
      int good = Long.numberOfTrailingZeros(upcoming);
      int run = (int) Math.min(Math.min(good + 1, known), left);
      int poster = payFees(run);
      if (run > good && poster != NOBODY) {
        judge(poster);
      }
      upcoming = upcoming >>> (run - 1) >>> 1;
      known -= run;
      left -= run;
    }
    rounds += count;
  }

  /** Gives the last round's poster, if it was funded. */
  private int payFees(int count) {
    int fee = amounts.fee();
    int last = NOBODY;
    int funded = 0;
    for (int round = 0; round < count; round++) {
      long bits = dice.bits();
      int poster = member(bits >>> Integer.SIZE);
      int recipient = member(bits & LOW_HALF);
      if (balances[recipient] >= full || recipient == poster) {
        recipient = draw(0, full, poster);
        recipient = recipient == NOBODY ? poster : recipient;
      }
      int canPay = (fee - 1 - balances[poster]) >> (Integer.SIZE - 1);
      balances[poster] -= canPay & fee;
      balances[recipient] += canPay & fee;
      funded -= canPay;
      last = poster | ~canPay;
    }
    unfunded += count - funded;
    return last;
  }

  private void judge(int poster) {
    bad++;
    if (!dice.hits(detectionRate)) {
      return;
    }
    caught++;
    int monitor = draw(0, amounts.threshold(), poster);
    int reward = amounts.reward();
    int payer = singlePayout ? draw(reward, Integer.MAX_VALUE, monitor) : NOBODY;
    if (payer != NOBODY) {
      balances[payer] -= reward;
      balances[monitor] += reward;
      return;
    }
    int held = balances[monitor];
    balances[monitor] = 0;
    int owed = collect(collect(reward, amounts.fee()), 1);
    balances[monitor] = held + reward - owed;
  }

  /**
   * Takes a share each from distinct members, going round again if they are too few. Gives what is
   * still owed.
   */
  private int collect(int amount, int share) {
    int owed = amount;
    for (int before = 0; owed > 0 && owed != before; ) {
      before = owed;
      int count = setAside(owed / share, share);
      owed -= count * share;
      int last = owed > 0 && owed < share ? draw(owed, Integer.MAX_VALUE, NOBODY) : NOBODY;
      if (last != NOBODY) {
        balances[last] -= owed;
        owed = 0;
      }
      for (int place = 0; place < count; place++) {
        balances[payers[place]] = ~balances[payers[place]] - share;
      }
    }
    return owed;
  }

  /**
   * Draws up to so many payers, and complements their balances so that they cannot be drawn again.
   */
  private int setAside(int wanted, int share) {
    int count = 0;
    for (int tries = 0; count < wanted && tries < PATIENCE; tries++) {
      int payer = member(dice.bits() & LOW_HALF);
      int fits = (share - 1 - balances[payer]) >> (Integer.SIZE - 1);
      balances[payer] ^= fits;
      payers[count] = payer;
      count -= fits;
    }
    for (int payer;
        count < wanted && (payer = draw(share, Integer.MAX_VALUE, NOBODY)) != NOBODY;
        payers[count++] = payer) {
      balances[payer] = ~balances[payer];
    }
    return count;
  }

  /** A member other than the barred one, with at least {@code from} units and under {@code to}. */
  private int draw(int from, int to, int barred) {
    for (int tries = 0; tries < PATIENCE; tries++) {
      long bits = dice.bits();
      int first = member(bits >>> Integer.SIZE);
      int second = member(bits & LOW_HALF);
      int firstFits = fits(first, from, to, barred);
      if ((firstFits | fits(second, from, to, barred)) != 0) {
        return (first & firstFits) | (second & ~firstFits);
      }
    }
    int[] fitting =
        IntStream.range(0, balances.length)
            .filter(member -> fits(member, from, to, barred) != 0)
            .toArray();
    return fitting.length == 0 ? NOBODY : fitting[dice.below(fitting.length)];
  }

  /** All ones or all zeros. */
  private int fits(int member, int from, int to, int barred) {
    int other = (member - barred) | (barred - member);
    return ((from - 1 - balances[member]) & (balances[member] - to) & other) >> (Integer.SIZE - 1);
  }

  private int member(long thirtyTwoBits) {
    long product = thirtyTwoBits * balances.length;
    while ((product & LOW_HALF) < uneven) {
      product = (dice.bits() & LOW_HALF) * balances.length;
    }
    return (int) (product >>> Integer.SIZE);
  }

  @Override
  public int[] holders() {
    int[] holders = new int[amounts.cap() + 1];
    for (int balance : balances) {
      holders[balance]++;
    }
    return holders;
  }

  @Override
  public Tally tally() {
    return new Tally(
        rounds, unfunded, bad, rounds - unfunded, rounds - unfunded, caught, 0, 0, 0, 0);
  }
}
