package org.scripwatch.engine.internal.rivals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * One run of the paper's posting game. The workload has a stream of its own, from which every round
 * takes the same draws, so one seed gives all mechanisms and conditions the same posters and posts.
 */
final class Game implements Arena {
  private static final double TIE = 1e-9;

  private final Contest contest;
  private final Settings settings;
  private final double badRate;
  private final double detectionRate;
  private final SplittableRandom workload;
  private final SplittableRandom detection;
  private final SplittableRandom own;
  private final boolean[] cheats;
  private final boolean[] caught;
  private final double[] utilities;
  private final List<Integer> fleeing = new ArrayList<>();

  private Totals totals = new Totals();
  private long round;
  private int author;
  private boolean isBad;

  Game(Contest contest, long seed) {
    this.contest = contest;
    settings = contest.settings();
    badRate = settings.badRate().doubleValue();
    detectionRate = settings.detectionRate().doubleValue();
    workload = new SplittableRandom(seed);
    detection = workload.split();
    own = workload.split();
    caught = new boolean[settings.agents()];
    utilities = new double[settings.agents()];
    cheats = new boolean[settings.agents()];
    // Evenly spread, so that every neighbourhood, group and staff has its share of them.
    for (int member = 0; member < cheats.length; member++) {
      cheats[member] =
          (long) ((member + 1) * contest.cheatShare()) > (long) (member * contest.cheatShare());
    }
  }

  Map<String, Double> play() {
    Regime regime = contest.mechanism().start(this);
    for (; round < contest.rounds(); round++) {
      if (round == contest.warmUp()) {
        totals = new Totals();
      }
      totals.rounds++;
      playRound(regime);
      for (int member : fleeing) {
        replace(regime, member);
      }
      fleeing.clear();
    }
    return totals.scores(settings);
  }

  private void playRound(Regime regime) {
    author = workload.nextInt(members());
    double content = workload.nextDouble();
    if (workload.nextDouble() < contest.churnRate()) {
      int leaver = workload.nextInt(members());
      if (contest.condition() == Environment.CHURN) {
        replace(regime, leaver);
      }
    }
    isBad = false;
    boolean admitted = regime.admits(author);
    if (!admitted && caught[author] && whitewashes(author)) {
      replace(regime, author);
      admitted = regime.admits(author);
    }
    if (!admitted) {
      totals.blocked++;
      return;
    }
    isBad = content < (settings.strategic() ? regime.badChance(author) : badRate);
    if (regime.publishes(author)) {
      totals.publishedBad += isBad ? 1 : 0;
      totals.publishedGood += isBad ? 0 : 1;
      utilities[author] += isBad ? settings.badPostUtility() : 1;
    }
  }

  private void replace(Regime regime, int member) {
    caught[member] = false;
    regime.replace(member);
  }

  private boolean whitewashes(int member) {
    return contest.condition() == Environment.WHITEWASHING && cheats[member];
  }

  private boolean cheatsWouldSkip(int poster) {
    return contest.condition() == Environment.LAZY
        || (contest.condition() == Environment.COLLUSION && cheats[poster]);
  }

  @Override
  public int members() {
    return cheats.length;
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
    if (monitor == ORGANISATION) {
      totals.organisationCost += monitorCost();
    } else if (cheats[monitor] && cheatsWouldSkip(author)) {
      return false;
    } else {
      utilities[monitor] -= monitorCost();
    }
    totals.checks++;
    boolean found = isBad && detection.nextDouble() < detectionRate;
    caught[author] |= found;
    return found;
  }

  @Override
  public double diligence(int poster) {
    return cheatsWouldSkip(poster) ? 1 - contest.cheatShare() : 1;
  }

  @Override
  public double bestResponse(int poster, double readChance, double fine, double turnsBarred) {
    double discount = settings.discount();
    double lostPosts =
        turnsBarred > 0 ? discount * (1 - Math.pow(discount, turnsBarred)) / (1 - discount) : 0;
    double loss = whitewashes(poster) ? 0 : fine + lostPosts;
    double risk = readChance * detectionRate;
    double advantage = (1 - risk) * settings.violationGain() - risk * loss - 1;
    if (Math.abs(advantage) <= TIE) {
      return badRate;
    }
    return advantage > 0 ? 1 : 0;
  }

  @Override
  public void payWage(int member, double amount) {
    utilities[member] += amount;
    totals.organisationCost += amount;
  }

  @Override
  public void fine(int member, double amount) {
    totals.fines += take(member, amount);
  }

  @Override
  public void punish(int punisher, double cost, int member, double loss) {
    utilities[punisher] -= cost;
    totals.destroyed += cost + take(member, loss);
  }

  private double take(int member, double amount) {
    if (whitewashes(member)) {
      fleeing.add(member);
      return 0;
    }
    utilities[member] -= amount;
    return amount;
  }

  @Override
  public double utility(int member) {
    return utilities[member];
  }
}
