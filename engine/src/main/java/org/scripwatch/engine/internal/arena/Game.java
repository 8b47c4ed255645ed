package org.scripwatch.engine.internal.arena;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * One run of the paper's posting game. The workload has a stream of its own, from which every round
 * takes the same draws, so one seed gives all mechanisms and conditions the same posters and posts.
 */
public final class Game implements Arena {

  private static final int MOST_WARNINGS = 5;

  private final Contest contest;
  private final Settings settings;
  private final double badRate;
  private final double detectionRate;
  private final SplittableRandom workload;
  private final SplittableRandom detection;
  private final SplittableRandom own;
  private final Cheats cheats;
  private final NameChanges nameChanges;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final NameOwners owners;
  private final Seating seating;
  private final Accounting accounts;
  private final Deviation deviation;
  private final Temptation temptation;

  private final boolean churns;

  private final boolean isSelfish;
  private final boolean adapts;

  private final RecentShare badPosts;

  private @Nullable Regime regime;
  private int[] deviants = {};
  private long askedOfOrganisation;
  private long asked;

  private double drift;

  private long round;
  private int author;
  private boolean isBad;

  public Game(Contest contest, long seed) {
    this(contest, seed, new Deviation(contest.nameHolders(), Strategy.CONFORMING, 0));
  }

  Game(Contest contest, long seed, Deviation deviation) {
    this.contest = contest;
    this.deviation = deviation;
    settings = contest.settings();
    badRate = settings.badRate().doubleValue();
    detectionRate = settings.detectionRate().doubleValue();
    workload = new SplittableRandom(seed);
    detection = workload.split();
    own = workload.split();

    SplittableRandom seats = workload.split();
    cheats = new Cheats(contest, seats);
    temptation = new Temptation(settings);
    Circumstances condition = contest.condition();
    adapts = condition.has(Environment.ADAPTIVE);
    churns = condition.has(Environment.CHURN);
    isSelfish = condition.isSelfish();
    owners = new NameOwners(settings.agents(), Strategy.CONFORMING);
    accounts = new Accounting(contest, owners);
    nameChanges = new NameChanges(contest, cheats, owners, accounts);
    seating =
        new Seating(
            contest,
            owners,
            seats,
            nameChanges::replace,
            name -> requireNonNull(regime).reconsider(name));
    seating.shuffle(cheats);
    badPosts = new RecentShare(badRate, RecentShare.MEMORY);
  }

  Regime start() {
    if (contest.parameters().containsKey(Contest.NO_EQUILIBRIUM)) {
      warn(
          "the theory finds no equilibrium, so the supply and threshold of the settings are played");
    }
    regime = contest.mechanism().start(this);
    nameChanges.begin(regime);
    seating.seat(Strategy.freeRider(contest.crowd().mostNames()), deviation.holders());
    deviants = seating.seat(deviation.strategy(), deviation.members());
    return regime;
  }

  Map<String, Double> play() {
    Regime started = start();
    playUntil(contest.warmUp(), started);
    ArenaTotals totals = new ArenaTotals();
    accounts.totals = totals;
    if (!adapts) {
      owners.forgetEarnings();
    }
    playUntil((contest.warmUp() + contest.rounds()) / 2, started);
    double firstHalf = totals.welfare(settings) / totals.rounds;
    playUntil(contest.rounds(), started);
    drift = 2 * (totals.welfare(settings) / totals.rounds - firstHalf);
    return totals.scores(settings);
  }

  /** Once it is played, what each deviant has earned in a time unit. */
  double deviantsEarnings() {
    return Arrays.stream(deviants).mapToDouble(owners::earned).average().orElse(0)
        * members()
        / (contest.rounds() - contest.warmUp());
  }

  /** What the members do by now. */
  public Map<Habit, Double> habits() {
    return owners.habits();
  }

  /** Where the mechanism could not do what it should. */
  public Set<String> warnings() {
    return warnings;
  }

  /**
   * Once it is played, the welfare a round in the second half of the measured rounds, less that in
   * the first.
   */
  public double drift() {
    return drift;
  }

  private void playUntil(long end, Regime regime) {
    long generation = Contest.generation(settings);
    for (; round < end; round++) {
      if (adapts && round > 0 && round % (generation * members()) == 0) {
        seating.adapt((double) generation);
      }
      playRound(regime);
      nameChanges.endRound();
    }
  }

  private void playRound(Regime regime) {
    int member = workload.nextInt(members());
    double content = workload.nextDouble();
    if (workload.nextDouble() < contest.crowd().churnRate()) {
      int leaver = workload.nextInt(members());
      if (churns) {
        nameChanges.replace(leaver);
      }
    }
    if (owners.holderOf(member) != member) {
      // A further name brings no further turn, and costs the interest on its price.
      accounts.destroy(member, (1 - settings.discount()) * contest.crowd().nameCost());
      return;
    }
    accounts.totals.rounds++;
    author = owners.choose(member, regime::costOfNewName);
    isBad = false;
    if (!nameChanges.admits(author)) {
      accounts.totals.blocked++;
      owners.refused(author);
      return;
    }
    isBad = content < (settings.strategic() ? badChance(regime) : badRate);
    boolean isPublished = regime.publishes(author);
    badPosts.note(isBad);
    if (isPublished) {
      accounts.totals.publishedBad += isBad ? 1 : 0;
      accounts.totals.publishedGood += isBad ? 0 : 1;
      accounts.add(author, isBad ? settings.badPostUtility() : 1);
    }
  }

  /** The regime is asked in any case, since it may count on that. */
  private double badChance(Regime regime) {
    double expected = regime.badChance(author);
    return switch (owners.strategyOf(author).posts()) {
      case AS_EXPECTED -> expected;
      case GOOD -> 0;
      case BAD -> 1;
    };
  }

  /** One who never volunteers may still be asked, by a mechanism that has no volunteers. */
  private boolean reads(int monitor, double gain) {
    Strategy strategy = owners.strategyOf(monitor);
    return strategy.reads()
        && strategy.volunteering() > 0
        && !cheats.approvesUnread(monitor, author)
        && (!isSelfish || gain >= monitorCost());
  }

  @Override
  public int members() {
    return settings.agents();
  }

  @Override
  public long round() {
    return round;
  }

  @Override
  public Map<String, String> settings() {
    return settings.toMap();
  }

  @Override
  public double monitorCost() {
    return settings.monitorCost();
  }

  @Override
  public double parameter(String name) {
    Double value = contest.parameters().get(name);
    if (value == null) {
      throw new IllegalArgumentException("'" + name + "' is not among its parameters()");
    }
    return value;
  }

  @Override
  public RandomGenerator random() {
    return own;
  }

  @Override
  public boolean check(int monitor) {
    return check(monitor, 0);
  }

  @Override
  public boolean selfish() {
    return isSelfish;
  }

  @Override
  public double volunteering(int member) {
    return owners.strategyOf(member).volunteering();
  }

  @Override
  public double badShare() {
    return settings.strategic() ? badPosts.share() : badRate;
  }

  @Override
  public void verify() {
    if (contest.condition().has(Environment.OPEN)) {
      accounts.shareCheck();
    }
  }

  @Override
  public void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }

  @Override
  public double solvency() {
    return accounts.treasury.solvency();
  }

  @Override
  public boolean check(int monitor, double gain) {
    asked++;
    if (monitor == ORGANISATION) {
      askedOfOrganisation++;
      if (solvency() < 1 && detection.nextDouble() >= solvency()) {
        return false;
      }

    } else {
      boolean reads = reads(monitor, gain);
      cheats.diligence(author).note(reads);
      if (!reads) {
        return false;
      }
    }
    accounts.chargeCheck(monitor);
    boolean found = isBad && detection.nextDouble() < detectionRate;
    if (found) {
      nameChanges.noteCaught(author);
    }
    return found;
  }

  @Override
  public double diligence(int poster) {
    return cheats.diligence(poster).share();
  }

  @Override
  public double bestResponse(int poster, double readChance, double fine, double turnsBarred) {
    double loss = Math.min(fine + temptation.lostPosts(turnsBarred), nameChanges.cost(poster));
    double afforded =
        askedOfOrganisation == 0
            ? 1
            : 1 - (1 - solvency()) * ((double) askedOfOrganisation / asked);
    return temptation.badChance(readChance * afforded * detectionRate, loss);
  }

  @Override
  public void payWage(int member, double amount) {
    accounts.payWage(member, amount);
  }

  @Override
  public void fine(int member, double amount) {
    if (!nameChanges.flees(member, amount)) {
      accounts.fine(member, amount);
    }
  }

  @Override
  public void punish(int punisher, double cost, int member, double loss) {
    accounts.destroy(punisher, cost);
    if (!nameChanges.flees(member, loss)) {
      accounts.destroy(member, loss);
    }
  }

  @Override
  public double utility(int member) {
    return accounts.utility(member);
  }
}
