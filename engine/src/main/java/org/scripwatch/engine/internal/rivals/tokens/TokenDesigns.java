package org.scripwatch.engine.internal.rivals.tokens;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.theory.BestEquilibrium;
import org.scripwatch.engine.internal.theory.Design;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.engine.internal.theory.Predictions;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The parameters of scrip and its variants. The theory offers a few exact equilibria, and pilot
 * runs choose among them as for any rival.
 */
final class TokenDesigns {

  static final String TOKENS = Key.TOKENS_PER_AGENT.word();
  static final String THRESHOLD = Key.THRESHOLD.word();
  static final String BAD_RATE = Key.BAD_RATE.word();

  private static final String SPOT_CHECKS = Key.SPOT_CHECK_RATE.word();
  private static final String SPLIT = "split-payout";
  private static final List<Double> SPOT_CHECK_RATES = List.of(0.0, 0.1);
  private static final Cache<List<Object>, List<Design>> SEARCHED =
      CacheBuilder.newBuilder().maximumSize(64).build();

  /**
   * Shares of the best supply. A leaner one keeps volunteers when some members hold nothing, or
   * when a check is dearer than was thought.
   */
  private static final List<Double> LEANNESS = List.of(1.0, 0.9, 0.7, 0.5);

  private TokenDesigns() {}

  /**
   * The best equilibria that {@code run} accepts, for each tolerated rate, with and without spot
   * checks, and with leaner supplies.
   */
  static List<Map<String, Double>> best(Settings settings, List<Payout> payouts, int sample) {
    List<Design> designs =
        SEARCHED
            .asMap()
            .computeIfAbsent(
                List.of(settings, payouts, sample),
                key ->
                    SPOT_CHECK_RATES.stream()
                        .map(
                            rate ->
                                new Design(1, 2, Payout.SPLIT, settings.badRate(), rate)
                                    .in(settings))
                        .flatMap(spotted -> BestEquilibrium.tolerances(spotted).stream())
                        .flatMap(at -> BestEquilibrium.of(at, payouts, sample, true).stream())
                        .flatMap(found -> leaner(found.settings(), sample))
                        .sorted(Comparator.comparingDouble(found -> -found.welfarePerRound()))
                        .map(found -> Design.of(found.settings()))
                        .distinct()
                        .toList());
    return designs.isEmpty()
        ? forLackOfAny(asGiven(settings), Map.of())
        : designs.stream().map(design -> spell(design, settings, payouts.size() > 1)).toList();
  }

  private static Stream<Prediction> leaner(Settings best, int sample) {
    return LEANNESS.stream()
        .map(
            share ->
                Design.of(best)
                    .with(
                        Math.rint(100 * share * best.tokensPerAgent()) / 100,
                        best.threshold(),
                        best.payout())
                    .in(best))
        .flatMap(lean -> Predictions.of(lean, sample).stream())
        .filter(Prediction::equilibrium);
  }

  /**
   * Marks the settings' own design as a stand-in for an equilibrium, unless the user asked for it.
   */
  static List<Map<String, Double>> forLackOfAny(
      List<Map<String, Double>> own, Map<String, Double> given) {
    return given.containsKey(Contest.AS_GIVEN) ? own : with(own, Contest.NO_EQUILIBRIUM, 1);
  }

  static List<Map<String, Double>> asGiven(Settings settings) {
    return List.of(spell(Design.of(settings), settings, false));
  }

  private static Map<String, Double> spell(Design design, Settings settings, boolean withPayout) {
    Map<String, Double> parameters =
        new TreeMap<>(
            Map.of(
                TOKENS,
                design.tokensPerAgent(),
                THRESHOLD,
                (double) design.threshold(),
                SPOT_CHECKS,
                design.spotCheckRate()));
    parameters.put(SPLIT, withPayout && design.payout() == Payout.SINGLE ? 0.0 : 1.0);
    if (settings.strategic()) {
      parameters.put(BAD_RATE, design.badRate().doubleValue());
    }
    return parameters;
  }

  /** Each combination with one more parameter. */
  static List<Map<String, Double>> with(
      List<Map<String, Double>> combinations, String name, double value) {
    return combinations.stream()
        .<Map<String, Double>>map(
            some -> {
              Map<String, Double> more = new TreeMap<>(some);
              more.put(name, value);
              return more;
            })
        .toList();
  }

  /** Some settings with the design of this run. */
  static Settings chosen(Arena arena, Settings settings) {
    BigFraction badRate =
        settings.strategic()
            ? new BigFraction(arena.parameter(BAD_RATE), 100_000)
            : settings.badRate();
    return new Design(
            arena.parameter(TOKENS),
            (int) arena.parameter(THRESHOLD),
            arena.parameter(SPLIT) > 0 ? Payout.SPLIT : Payout.SINGLE,
            badRate,
            arena.parameter(SPOT_CHECKS))
        .in(settings);
  }
}
