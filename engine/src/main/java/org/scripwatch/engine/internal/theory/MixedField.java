package org.scripwatch.engine.internal.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The mean field with a distribution for each type. As in {@link MeanField}, a pass holds the
 * shares fixed and scales everybody's income until the mean balance is right; once the shares
 * settle, conservation of tokens makes that scale 1.
 */
final class MixedField {
  private static final int MAX_PASSES = 5000;
  private static final double SETTLED = 1e-10;
  private static final double MAX_LOG_SCALE = 30;

  private final Settings settings;
  private final Money money;
  private final List<Policy> policies;
  private final double[] start;

  MixedField(Settings settings, List<Policy> policies) {
    this.settings = settings;
    this.policies = policies;
    money = settings.money();
    start = new double[money.cap() + 1];
    Arrays.fill(start, 1.0 / start.length);
  }

  List<Mixture.Standing> solve() {
    double[][] byType = new double[policies.size()][];
    Arrays.setAll(byType, type -> start.clone());
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      Incentives among = incentives(byType);
      double[][] next = stationary(among, logScale(among));
      double change = 0;
      for (int type = 0; type < byType.length; type++) {
        for (int m = 0; m < start.length; m++) {
          // Half a step, since whole ones can swing for ever.
          double step = (next[type][m] - byType[type][m]) / 2;
          byType[type][m] += step;
          change += Math.abs(step);
        }
      }
      if (change < SETTLED) {
        return standings(among, next);
      }
    }
    throw noSteadyState();
  }

  private List<Mixture.Standing> standings(Incentives among, double[][] byType) {
    List<Mixture.Standing> standings = new ArrayList<>();
    for (int type = 0; type < byType.length; type++) {
      Policy policy = policies.get(type);
      standings.add(
          new Mixture.Standing(
              policy,
              among.longRunUtility(member(policy), policy.volunteersAt()),
              1 - Shares.of(money, byType[type]).funded(),
              among.bestResponse(member(policy)).volunteersAt()));
    }
    return standings;
  }

  private Incentives incentives(double[][] byType) {
    double flow = 0;
    double volunteers = 0;
    for (int type = 0; type < byType.length; type++) {
      Policy policy = policies.get(type);
      double[] own = byType[type];
      flow += share(policy) * policy.type().postingRate() * Shares.of(money, own).funded();
      volunteers += share(policy) * policy.volunteersAt().stream().mapToDouble(m -> own[m]).sum();
    }
    if (volunteers < SETTLED) {
      throw noSteadyState();
    }
    double[] all = pooled(byType);
    Shares by = Shares.of(money, all);
    Shares shares =
        new Shares(by.funded(), by.withRoom(), volunteers, by.payers(), by.remainderPayers());
    return new Incentives(settings, all, shares, flow);
  }

  private double logScale(Incentives among) {
    double mean = (double) settings.supply() / settings.agents();
    UnivariateFunction surplus =
        x -> SteadyState.expect(pooled(stationary(among, x)), m -> m) - mean;
    if (!(surplus.value(-MAX_LOG_SCALE) < 0 && surplus.value(MAX_LOG_SCALE) > 0)) {
      throw noSteadyState();
    }
    return new BrentSolver(1e-14, 1e-14).solve(1000, surplus, -MAX_LOG_SCALE, MAX_LOG_SCALE);
  }

  private double[][] stationary(Incentives among, double logScale) {
    return policies.stream()
        .map(policy -> among.stationary(member(policy), policy.volunteersAt(), Math.exp(logScale)))
        .toArray(double[][]::new);
  }

  private double[] pooled(double[][] byType) {
    double[] all = new double[start.length];
    for (int type = 0; type < byType.length; type++) {
      for (int m = 0; m < all.length; m++) {
        all[m] += share(policies.get(type)) * byType[type][m];
      }
    }
    return all;
  }

  private double share(Policy policy) {
    return (double) policy.type().members() / settings.agents();
  }

  private static Preferences member(Policy policy) {
    MemberType type = policy.type();
    return new Preferences(type.monitorCost(), type.discount(), type.postingRate());
  }

  private static BadInputException noSteadyState() {
    return new BadInputException(
        "the theory finds no steady state of these types in which volunteers remain and posts are"
            + " made; simulate them with fixed plans");
  }
}
