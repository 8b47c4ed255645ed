package org.scripwatch.engine.internal.theory;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The exact equilibrium of the highest welfare, over the payout, a, k and β*. Unlike the {@link
 * Optimum} it may have a ≥ k, where a volunteer is only very likely. That suits generated posts,
 * but real ones could wait for ever.
 */
public final class BestEquilibrium {
  /** The values of 1/β* that are tried beside the given one. */
  private static final List<Integer> TOLERANCES = List.of(200, 50, 20, 5);

  private static final List<Integer> THRESHOLDS = List.of(10, 1, 2, 3, 5, 7, 14, 20, 30, 45);
  private static final List<Double> REWARDS = List.of(0.5, 0.75, 1.0, 1.5);
  private static final double MAX_WORK = 1e6;
  private static final int CENTS = 100;

  /** The theory of {@code single} needs this many members who can pay a reward. */
  private static final int FEWEST_PAYERS = 10;

  private final Settings given;
  private final int sample;
  private final boolean alwaysAVolunteer;
  private final double margin;
  private @Nullable Prediction best;

  private BestEquilibrium(Settings given, int sample, boolean alwaysAVolunteer, double margin) {
    this.margin = margin;
    this.given = given;
    this.sample = sample;
    this.alwaysAVolunteer = alwaysAVolunteer;
  }

  /** Searches all designs; empty if none is an equilibrium. */
  public static Optional<Prediction> of(Settings given, double margin) {
    return tolerances(given).stream()
        .flatMap(
            at ->
                new BestEquilibrium(at, 1, false, margin).search(List.of(Payout.values())).stream())
        .max(Comparator.comparingDouble(Prediction::welfarePerRound));
  }

  /** The settings with each rate of bad posts that the organisation may choose. */
  public static List<Settings> tolerances(Settings given) {
    Stream<BigFraction> others =
        given.strategic()
            ? TOLERANCES.stream().map(reward -> new BigFraction(1, (int) reward))
            : Stream.empty();
    return Stream.concat(others, Stream.of(given.badRate()))
        .distinct()
        .map(rate -> new Design(1, 2, given.payout(), rate, given.spotCheckRate()).in(given))
        .toList();
  }

  /**
   * Searches some designs, at the given rate of bad posts.
   *
   * @param sample the volunteers of whom the poorest is hired
   * @param alwaysAVolunteer whether to keep a below k
   */
  public static Optional<Prediction> of(
      Settings given, List<Payout> payouts, int sample, boolean alwaysAVolunteer) {
    return new BestEquilibrium(given, sample, alwaysAVolunteer, 0).search(payouts);
  }

  private Optional<Prediction> search(List<Payout> payouts) {
    for (Payout payout : payouts) {
      thresholds().forEach(threshold -> trySupplies(Design.of(given).with(1, threshold, payout)));
    }
    return Optional.ofNullable(best);
  }

  /**
   * A supply below the threshold must still come near a reward, which may be hundreds of tokens.
   */
  private Stream<Integer> thresholds() {
    double reward = given.money().tokens(given.money().reward());
    return Stream.concat(
        THRESHOLDS.stream(),
        REWARDS.stream()
            .filter(any -> alwaysAVolunteer)
            .map(share -> (int) (share * reward))
            .filter(threshold -> threshold > Collections.max(THRESHOLDS)));
  }

  /** Under {@code single} the equilibria form islands, so it takes a close scan to find one. */
  private void trySupplies(Design design) {
    Settings settings = design.in(given);
    Money money = settings.money();
    if (Band.narrowest(settings).work() > MAX_WORK
        || (best != null && Welfare.perFundedRound(settings) <= best.welfarePerRound())) {
      return;
    }
    int end =
        (int) (CENTS * (alwaysAVolunteer ? settings.supplyLimit() : money.tokens(money.cap())));
    int step = Math.max(1, end / (design.payout() == Payout.SINGLE ? 40 : 3));
    int chosen = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int cents = step; cents < end; cents += step) {
      double welfare = welfare(design, cents);
      if (welfare > highest) {
        highest = welfare;
        chosen = cents;
      }
    }
    for (step /= 2; step > end / 2000; step /= 2) {
      int cents = chosen + step;
      double welfare = cents < end ? welfare(design, cents) : Double.NEGATIVE_INFINITY;
      if (welfare <= highest && design.payout() == Payout.SINGLE && chosen > step) {
        cents = chosen - step;
        welfare = welfare(design, cents);
      }
      if (welfare > highest) {
        highest = welfare;
        chosen = cents;
      }
    }
  }

  /** Notes the design if it is the best so far. Gives minus infinity if it cannot be used. */
  private double welfare(Design design, int cents) {
    Settings settings =
        design.with((double) cents / CENTS, design.threshold(), design.payout()).in(given);
    // Volunteers swing widely under split, and without one strategic posts move no tokens for good.
    double enough = settings.strategic() || design.payout() == Payout.SPLIT ? 30 : 5;
    double fewest = Welfare.volunteersCanRunOut(settings) ? enough / settings.agents() : 0;
    Prediction found;
    try {
      found = Prediction.of(settings, sample, fewest / 2);
    } catch (BadInputException noSteadyState) {
      return Double.NEGATIVE_INFINITY;
    }
    if (!found.bears(margin)
        || found.shares().volunteers() < fewest
        || (design.payout() == Payout.SINGLE
            && settings.agents() * found.shares().payers() < FEWEST_PAYERS)) {
      return Double.NEGATIVE_INFINITY;
    }
    best = best == null || found.welfarePerRound() > best.welfarePerRound() ? found : best;
    return found.welfarePerRound();
  }
}
