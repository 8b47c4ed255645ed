package org.scripwatch.launch.internal.research.analyse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.theory.ActualRate;
import org.scripwatch.engine.internal.theory.Advice;
import org.scripwatch.engine.internal.theory.Optimum;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.engine.internal.theory.Welfare;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Settings;

/** What {@code analyse --json} prints; docs/research/theory.md explains each key. */
record PredictionJson(
    Map<String, String> settings,
    int unitsPerToken,
    List<Double> distribution,
    double unfundedShare,
    boolean equilibrium,
    double maxMonitorCost,
    List<Integer> volunteersAt,
    double regret,
    double welfarePerRound,
    double breakEvenCost,
    ClosedForms paper,
    List<String> advice,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ActualRate actual,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Searched optimum) {

  record ClosedForms(double withMonitoring, double withoutMonitoring, double breakEvenCost) {}

  record Searched(
      @Nullable Recommended recommended,
      @Nullable Unrestricted unrestricted,
      int highestThreshold,
      boolean cutShort,
      List<Optimum.Point> curve) {}

  record Unrestricted(
      String payout, double tokensPerAgent, int threshold, double badRate, double welfarePerRound) {
    static Unrestricted of(Prediction found) {
      Settings at = found.settings();
      return new Unrestricted(
          Words.of(at.payout()),
          at.tokensPerAgent(),
          at.threshold(),
          at.badRate().doubleValue(),
          found.welfarePerRound());
    }
  }

  record Recommended(
      double tokensPerAgent,
      int threshold,
      double welfarePerRound,
      double maxMonitorCost,
      List<String> advice) {}

  static PredictionJson of(
      Prediction prediction, @Nullable ActualRate actual, @Nullable Optimum optimum) {
    Settings settings = prediction.settings();
    return new PredictionJson(
        settings.toMap(),
        settings.money().fee(),
        prediction.distribution(),
        1 - prediction.shares().funded(),
        prediction.equilibrium(),
        prediction.maxMonitorCost(),
        prediction.volunteersAt(),
        prediction.response().regret(),
        prediction.welfarePerRound(),
        Welfare.fullBreakEvenCost(settings),
        new ClosedForms(
            Welfare.withMonitoring(settings),
            Welfare.withoutMonitoring(settings),
            Welfare.paperBreakEvenCost(settings)),
        Advice.on(prediction),
        actual,
        optimum == null ? null : searched(optimum));
  }

  private static Searched searched(Optimum optimum) {
    Prediction best = optimum.best();
    Recommended recommended =
        best == null
            ? null
            : new Recommended(
                best.settings().tokensPerAgent(),
                best.settings().threshold(),
                best.welfarePerRound(),
                best.maxMonitorCost(),
                Advice.on(best));
    return new Searched(
        recommended,
        optimum.unrestricted() == null ? null : Unrestricted.of(optimum.unrestricted()),
        optimum.highestThreshold(),
        optimum.cutShort(),
        optimum.curve());
  }
}
