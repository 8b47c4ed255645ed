package org.scripwatch.engine.internal.arena;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * How members change their strategies: by proportional imitation (Schlag, 1998), and now and then
 * at random. In a large population, the first follows the replicator dynamics.
 *
 * @param sureGap the lead in payoff at which a member is certain to copy another
 * @param trialChance the chance that it tries something instead
 */
record Imitation(double sureGap, double trialChance) {
  /** Everybody's next strategy, given what each has earned with its present one. */
  <S> List<S> next(
      List<S> strategies, double[] payoffs, UnaryOperator<S> trial, RandomGenerator random) {
    List<S> next = new ArrayList<>(strategies.size());
    for (int member = 0; member < payoffs.length; member++) {
      int model = random.nextInt(payoffs.length);
      boolean copies = random.nextDouble() * sureGap < payoffs[model] - payoffs[member];
      next.add(
          random.nextDouble() < trialChance
              ? trial.apply(strategies.get(member))
              : strategies.get(copies ? model : member));
    }
    return next;
  }
}
