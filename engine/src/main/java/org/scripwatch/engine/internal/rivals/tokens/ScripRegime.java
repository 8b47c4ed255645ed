package org.scripwatch.engine.internal.rivals.tokens;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.MonitorChoice;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.accounts.SteppedCommunity;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.engine.internal.theory.Predictions;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Scrip in the arena. It has no rules of its own: it plays the same round as a simulation with
 * types.
 */
final class ScripRegime implements Regime {
  private final Arena arena;
  private final SteppedCommunity community;
  private final double detection;
  private final double assumedBadRate;
  private final List<Double> checkWorth;

  /**
   * @param detection how much likelier a check is to find a violation than one monitor is
   */
  ScripRegime(Arena arena, Settings settings, MonitorChoice hiring, double detection) {
    this.arena = arena;
    this.detection = detection;
    assumedBadRate = settings.badRate().doubleValue();
    Optional<Prediction> theory = Predictions.of(settings, hiring.sample());
    checkWorth = theory.map(found -> found.response().checkWorth()).orElse(List.of());
    Policy policy = Policy.everybody(Model.closed(settings));
    if (theory.isEmpty()) {
      arena.warn(
          "the theory finds no steady state with volunteers, so all start with equal balances"
              + (arena.selfish() ? ", and nobody volunteers" : ""));
    }
    if (arena.selfish()) {
      policy =
          theory.isEmpty()
              ? policy.volunteeringAt(new BitSet())
              : bestResponse(policy, theory.get(), hiring);
    }
    community =
        new SteppedCommunity(
            settings,
            hiring,
            policy,
            Starts.steady(settings, hiring.sample()),
            arena.random().nextLong(),
            monitor -> arena.check(monitor, gain(monitor)));
  }

  private Policy bestResponse(Policy all, Prediction first, MonitorChoice hiring) {
    if (first.equilibrium()) {
      return all;
    }
    Optional<Policy> settled =
        hiring.sample() > 1 ? Optional.empty() : Predictions.settledResponse(first.settings());
    if (settled.isEmpty()) {
      arena.warn(
          "the threshold is no equilibrium and best responses do not settle, so members play one best response to it; the condition adaptive needs no theory");
    }
    return settled.orElse(all.volunteeringAt(first.response().volunteersAt()));
  }

  /**
   * A selfish member volunteers only where a check pays at the assumed rate of bad posts. It reads
   * if one pays at the real rate.
   */
  private double gain(int monitor) {
    int balance = community.units(monitor);
    double assumed =
        Math.max(arena.monitorCost(), balance < checkWorth.size() ? checkWorth.get(balance) : 0);
    return assumed * (arena.badShare() / assumedBadRate);
  }

  @Override
  public boolean admits(int poster) {
    community.beforeRound(arena.round());
    return community.canPost(poster);
  }

  @Override
  public double badChance(int poster) {
    double checked = community.hasVolunteer(poster) ? community.checkRate(arena.round()) : 0;
    return arena.bestResponse(poster, checked * detection * arena.diligence(poster), 0, 0);
  }

  @Override
  public boolean publishes(int poster) {
    boolean isPublished = community.publishes(poster, arena.round());
    if (!isPublished) {
      arena.verify();
    }
    return isPublished;
  }

  /** A token buys about one post. */
  @Override
  public double costOfNewName(int member) {
    return community.tokens(member);
  }

  @Override
  public void replace(int member) {
    community.replace(member);
  }

  @Override
  public void reconsider(int member) {
    community.volunteerUpTo(member, arena.volunteering(member));
  }
}
