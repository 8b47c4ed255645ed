package org.scripwatch.launch.internal.analyse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.theory.Advice;
import org.scripwatch.engine.internal.theory.Findings;
import org.scripwatch.engine.internal.theory.Optimum;
import org.scripwatch.engine.internal.theory.Welfare;
import org.scripwatch.scrip.internal.settings.Settings;

/** What {@code analyse --json} prints; docs/theory.md explains each key. */
record FindingsJson(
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
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Searched optimum) {

  record ClosedForms(double withMonitoring, double withoutMonitoring, double breakEvenCost) {}

  record Searched(
      @Nullable Recommended recommended,
      int highestThreshold,
      boolean cutShort,
      List<Optimum.Point> curve) {}

  record Recommended(
      double tokensPerAgent,
      int threshold,
      double welfarePerRound,
      double maxMonitorCost,
      List<String> advice) {}

  static FindingsJson of(Findings findings, @Nullable Optimum optimum) {
    Settings settings = findings.settings();
    return new FindingsJson(
        settings.toMap(),
        settings.money().fee(),
        findings.distribution(),
        1 - findings.shares().funded(),
        findings.equilibrium(),
        findings.maxMonitorCost(),
        findings.volunteersAt(),
        findings.response().regret(),
        findings.welfarePerRound(),
        Welfare.fullBreakEvenCost(settings),
        new ClosedForms(
            Welfare.withMonitoring(settings),
            Welfare.withoutMonitoring(settings),
            Welfare.breakEvenCost(settings)),
        Advice.on(findings),
        optimum == null ? null : searched(optimum));
  }

  private static Searched searched(Optimum optimum) {
    Findings best = optimum.best();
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
        recommended, optimum.highestThreshold(), optimum.cutShort(), optimum.curve());
  }
}
