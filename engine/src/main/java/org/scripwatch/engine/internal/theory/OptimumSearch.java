package org.scripwatch.engine.internal.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Finds the {@link Optimum}. More tokens mean fewer unfunded rounds, so each threshold is at its
 * best with the largest supply at which it is an equilibrium. Under {@code single} the equilibria
 * form islands, in both a and k, so neither can be found by bisection or hill climbing alone.
 */
final class OptimumSearch {
  private static final int MAX_THRESHOLD = 50;
  private static final int MAX_CAP = 2_500;

  /** The multiplications that one candidate may take. */
  private static final double MAX_WORK = 1e8;

  private static final int CENTS = 100;
  private static final int COARSE_STEPS = 40;
  private static final int CURVE_STEPS = 8;

  private final Settings given;
  private final double margin;

  /** For each threshold that can be an equilibrium, its largest supply. */
  private final List<Prediction> frontier = new ArrayList<>();

  OptimumSearch(Settings given, double margin) {
    this.given = given;
    this.margin = margin;
  }

  Optimum run() {
    if (!withinReach(1)) {
      throw new BadInputException(
          "a reward of "
              + given.money().reward()
              + " units makes too many balances to search; use a rounder bad-rate");
    }
    if (Welfare.perFundedRound(given) <= 0) {
      return new Optimum(null, unrestricted(0), 0, false, List.of());
    }
    int tried = 0;
    while (withinReach(tried + 1)) {
      tried++;
      largestSupply(tried).ifPresent(frontier::add);
    }
    return new Optimum(
        best(frontier).orElse(null),
        unrestricted(best(frontier).map(Prediction::welfarePerRound).orElse(0.0)),
        tried,
        bestThreshold() == tried,
        curve());
  }

  private @Nullable Prediction unrestricted(double toBeat) {
    return BestEquilibrium.of(given, margin)
        .filter(found -> found.welfarePerRound() > toBeat + 1e-4)
        .orElse(null);
  }

  private boolean withinReach(int threshold) {
    Settings settings = settings(1, threshold);
    int solutions = given.payout() == Payout.SPLIT ? 100 : 10;
    return threshold <= MAX_THRESHOLD
        && settings.money().cap() <= MAX_CAP
        && Band.narrowest(settings).work() * solutions <= MAX_WORK;
  }

  private int bestThreshold() {
    return best(frontier).map(found -> found.settings().threshold()).orElse(0);
  }

  /** Steps down from the threshold to the first equilibrium, then bisects. */
  private Optional<Prediction> largestSupply(int threshold) {
    int fails = threshold * CENTS;
    int step = fails / COARSE_STEPS;
    int holds = fails;
    Optional<Prediction> found = Optional.empty();
    while (found.isEmpty() && holds > 1) {
      fails = holds;
      holds = Math.max(1, holds - step);
      found = equilibrium(holds, threshold);
    }
    while (found.isPresent() && fails - holds > 1) {
      int middle = (holds + fails) / 2;
      Optional<Prediction> richer = equilibrium(middle, threshold);
      if (richer.isPresent()) {
        found = richer;
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return found;
  }

  private Optional<Prediction> equilibrium(int cents, int threshold) {
    Settings settings = settings(cents, threshold);
    if (Welfare.volunteersCanRunOut(settings)) {
      return Optional.empty();
    }
    return Optional.of(Prediction.of(settings))
        .filter(found -> found.bears(margin) && found.shares().funded() > 0);
  }

  private List<Optimum.Point> curve() {
    int most = frontier.stream().mapToInt(OptimumSearch::cents).max().orElse(0);
    if (most == 0) {
      return List.of();
    }
    List<Integer> supplies = new ArrayList<>();
    for (int i = 1; i <= CURVE_STEPS + 2; i++) {
      supplies.add(Math.max(1, most * i / CURVE_STEPS));
    }
    supplies.add(most + 1);
    best(frontier).map(OptimumSearch::cents).ifPresent(supplies::add);
    return supplies.stream().sorted().distinct().map(this::point).toList();
  }

  private Optimum.Point point(int cents) {
    double tokens = (double) cents / CENTS;
    List<Prediction> equilibria =
        frontier.stream()
            .map(Prediction::settings)
            .filter(largest -> largest.tokensPerAgent() >= tokens)
            .flatMap(largest -> equilibrium(cents, largest.threshold()).stream())
            .toList();
    return best(equilibria)
        .map(at -> new Optimum.Point(tokens, at.settings().threshold(), at.welfarePerRound()))
        .orElseGet(() -> new Optimum.Point(tokens, null, Welfare.withoutMonitoring(given)));
  }

  private static int cents(Prediction found) {
    return (int) Math.round(found.settings().tokensPerAgent() * CENTS);
  }

  private static Optional<Prediction> best(List<Prediction> candidates) {
    return candidates.stream().max(Comparator.comparingDouble(Prediction::welfarePerRound));
  }

  private Settings settings(int cents, int threshold) {
    return Design.of(given).with((double) cents / CENTS, threshold, given.payout()).in(given);
  }
}
