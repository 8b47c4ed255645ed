package org.scripwatch.engine.internal.theory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The steady state under {@code split}: the distribution whose shares give one member's chain the
 * rates that lead back to that distribution.
 *
 * <p>There is one such distribution for each supply. So each pass holds the shares fixed and finds
 * the flow of posts that gives the right mean. Once the shares settle, conservation of tokens makes
 * that flow the funded share, as it must be.
 */
final class MeanField {
  private static final int MAX_PASSES = 5000;
  private static final double SETTLED = 1e-9;
  private static final double NOBODY = 1e-12;
  private static final double MAX_LOG_FLOW = 100;

  private final Settings settings;
  private final Money money;
  private final Band band;
  private final double mean;
  private final double rewardsPerFee;

  private final int sample;
  private final double fewestVolunteers;
  private double[] hiring = {};

  /**
   * @param fewestVolunteers the share below which it gives up
   */
  MeanField(
      Settings settings, RoundEffects traffic, double mean, int sample, double fewestVolunteers) {
    this.sample = sample;
    this.fewestVolunteers = Math.max(fewestVolunteers, NOBODY);
    this.settings = settings;
    this.mean = mean;
    money = settings.money();
    band = Band.of(settings);

    rewardsPerFee = traffic.rewards() / traffic.fees();
  }

  double[] solveFrom(double[] start) {
    Shares shares = Shares.of(money, start);
    double logFlow = 0;
    double change = 1;
    hiring = Shares.hiring(money, start, sample);
    for (int pass = 0; pass < MAX_PASSES && shares.volunteers() > fewestVolunteers; pass++) {
      logFlow = logFlowNear(logFlow, change, shares, start);
      double[] distribution = stationary(logFlow, shares, start);
      Shares next = Shares.of(money, distribution);
      change =
          Math.abs(Math.log(next.withRoom() / shares.withRoom()))
              + Math.abs(Math.log(next.volunteers() / shares.volunteers()))
              + Math.abs(Math.log(next.remainderPayers() / shares.remainderPayers()));
      double[] nextHiring = Shares.hiring(money, distribution, sample);
      for (int m = 0; m < money.threshold(); m++) {
        change += Math.abs(nextHiring[m] - hiring[m]);
        hiring[m] = (hiring[m] + nextHiring[m]) / 2;
      }
      if (change < SETTLED) {
        return distribution;
      }
      shares = next;
    }
    throw noVolunteers();
  }

  private double logFlowNear(double guess, double step, Shares shares, double[] start) {
    // Brent's method asks again for the ends of the bracket, and each answer costs a solution.
    Map<Double, Double> known = new HashMap<>();
    UnivariateFunction surplus =
        logFlow ->
            known.computeIfAbsent(
                logFlow, x -> SteadyState.expect(stationary(x, shares, start), m -> m) / mean - 1);
    double direction = surplus.value(guess) > 0 ? -1 : 1;
    for (double reach = Math.min(1, step); reach < MAX_LOG_FLOW; reach *= 4) {
      double other = guess + direction * reach;
      if (direction * surplus.value(other) >= 0) {
        return new BrentSolver(1e-15, 1e-15, 1e-13)
            .solve(1000, surplus, Math.min(guess, other), Math.max(guess, other));
      }
    }
    throw noVolunteers();
  }

  private double[] stationary(double logFlow, Shares shares, double[] start) {
    double flow = Math.exp(logFlow);
    int wholeTokens = money.reward() / money.fee();
    List<Move> moves =
        List.of(
            new Move(-money.fee(), 1 + rewardsPerFee * wholeTokens),
            new Move(money.fee(), flow / shares.withRoom()),
            new Move(money.reward(), m -> hiring[m] * flow * rewardsPerFee / shares.volunteers()),
            new Move(
                -(money.reward() % money.fee()), flow * rewardsPerFee / shares.remainderPayers()));
    return new Chain(band, moves, Chain.LONG_RUN).occupancy(start);
  }

  private BadInputException noVolunteers() {
    return new BadInputException(
        "with payout split and this many tokens, the theory finds no steady state in which"
            + " volunteers remain; keep tokens-per-agent below the threshold of "
            + settings.threshold()
            + ", or simulate");
  }
}
