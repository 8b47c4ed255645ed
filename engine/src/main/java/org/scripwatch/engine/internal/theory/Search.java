package org.scripwatch.engine.internal.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * Finds the {@link Optimum}. More tokens mean fewer unfunded rounds but less reason to earn another,
 * so each threshold is at its best with the largest supply at which it is still an equilibrium.
 */
final class Search {
  private static final int MAX_THRESHOLD = 50;
  private static final int MAX_CAP = 20_000;
  private static final double MAX_WORK = 4e6;

  /** How many thresholds in a row may bring no gain before the search ends. */
  private static final int PATIENCE = 4;

  private static final int CENTS = 100;
  private static final int COARSE_STEPS = 8;
  private static final int CURVE_STEPS = 8;

  private final Settings given;

  /** For each threshold that can be an equilibrium, its largest supply. */
  private final List<Findings> frontier = new ArrayList<>();

  Search(Settings given) {
    this.given = given;
  }

  Optimum run() {
    if (!withinReach(1)) {
      throw new BadInputException(
          "a reward of "
              + given.money().reward()
              + " units makes too many balances to search; use a rounder bad-rate");
    }
    if (Welfare.perPost(given) <= 0) {
      return new Optimum(null, 0, false, List.of());
    }
    int tried = 0;
    while (tried < bestThreshold() + PATIENCE && withinReach(tried + 1)) {
      tried++;
      largestSupply(tried).ifPresent(frontier::add);
    }
    return new Optimum(best(frontier).orElse(null), tried, bestThreshold() == tried, curve());
  }

  private boolean withinReach(int threshold) {
    Settings settings = settings(1, threshold);
    return threshold <= MAX_THRESHOLD
        && settings.money().cap() <= MAX_CAP
        && Band.narrowest(settings).work() <= MAX_WORK;
  }

  private int bestThreshold() {
    return best(frontier).map(found -> found.settings().threshold()).orElse(0);
  }

  /** Steps down from the threshold to the first equilibrium, then bisects. */
  private Optional<Findings> largestSupply(int threshold) {
    int fails = threshold * CENTS;
    int step = fails / COARSE_STEPS;
    int holds = fails;
    Optional<Findings> found = Optional.empty();
    while (found.isEmpty() && holds > 1) {
      fails = holds;
      holds = Math.max(1, holds - step);
      found = equilibrium(holds, threshold);
    }
    while (found.isPresent() && fails - holds > 1) {
      int middle = (holds + fails) / 2;
      Optional<Findings> richer = equilibrium(middle, threshold);
      if (richer.isPresent()) {
        found = richer;
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return found;
  }

  private Optional<Findings> equilibrium(int cents, int threshold) {
    Settings settings = settings(cents, threshold);
    if (Welfare.volunteersCanRunOut(settings)) {
      return Optional.empty();
    }
    return Optional.of(Findings.of(settings))
        .filter(found -> found.equilibrium() && found.shares().funded() > 0);
  }

  private List<Optimum.Point> curve() {
    int most =
        frontier.stream()
            .mapToInt(found -> (int) Math.round(found.settings().tokensPerAgent() * CENTS))
            .max()
            .orElse(0);
    if (most == 0) {
      return List.of();
    }
    List<Integer> supplies = new ArrayList<>();
    for (int i = 1; i <= CURVE_STEPS + 2; i++) {
      supplies.add(Math.max(1, most * i / CURVE_STEPS));
    }
    supplies.add(most + 1);
    return supplies.stream().sorted().distinct().map(this::point).toList();
  }

  private Optimum.Point point(int cents) {
    double tokens = (double) cents / CENTS;
    List<Findings> equilibria =
        frontier.stream()
            .map(Findings::settings)
            .filter(largest -> largest.tokensPerAgent() >= tokens)
            .flatMap(largest -> equilibrium(cents, largest.threshold()).stream())
            .toList();
    return best(equilibria)
        .map(at -> new Optimum.Point(tokens, at.settings().threshold(), at.welfarePerRound()))
        .orElseGet(() -> new Optimum.Point(tokens, null, Welfare.withoutMonitoring(given)));
  }

  private static Optional<Findings> best(List<Findings> candidates) {
    return candidates.stream().max(Comparator.comparingDouble(Findings::welfarePerRound));
  }

  private Settings settings(int cents, int threshold) {
    return new Design((double) cents / CENTS, threshold, given.payout()).in(given);
  }
}
