package org.scripwatch.launch.internal.research.analyse;

import static org.scripwatch.launch.internal.output.page.Numbers.count;
import static org.scripwatch.launch.internal.output.page.Numbers.decimal;
import static org.scripwatch.launch.internal.output.page.Numbers.percent;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.theory.ActualRate;
import org.scripwatch.engine.internal.theory.Advice;
import org.scripwatch.engine.internal.theory.Optimum;
import org.scripwatch.engine.internal.theory.Prediction;
import org.scripwatch.engine.internal.theory.Welfare;
import org.scripwatch.input.internal.Fractions;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Settings;

/** The prediction as a person reads it. */
final class PredictionText {
  private static final int MAX_ROWS = 15;
  private static final int MAX_RANGES = 8;
  private static final int FULL_BAR = 50;
  private static final int LINE = 96;

  private final Prediction prediction;
  private final Settings settings;
  private final Money money;
  private final List<String> lines = new ArrayList<>();

  private PredictionText(Prediction prediction) {
    this.prediction = prediction;
    settings = prediction.settings();
    money = settings.money();
  }

  static List<String> lines(
      Prediction prediction, @Nullable ActualRate actual, @Nullable Optimum optimum) {
    PredictionText text = new PredictionText(prediction);
    text.steadyState();
    text.incentives();
    text.welfare();
    text.advice("Advice", prediction);
    if (actual != null) {
      text.actual(actual);
    }
    if (optimum != null) {
      text.optimum(optimum);
    }
    return text.lines;
  }

  private void steadyState() {
    String method = settings.payout() == Payout.SINGLE ? "maximum entropy" : "mean field";
    lines.add("Members by tokens held, in the long run (" + method + ")");
    int wholeTokens = money.cap() / money.fee() + 1;
    int step = (wholeTokens + MAX_ROWS - 1) / MAX_ROWS * money.fee();
    for (int from = 0; from <= money.cap(); from += step) {
      int to = Math.min(from + step, money.cap() + 1);
      double share = prediction.distribution().subList(from, to).stream().mapToDouble(p -> p).sum();
      String bar = "#".repeat((int) Math.round(share * FULL_BAR));
      lines.add(
          "  %16s  %6s  %s"
              .formatted(tokens(money, from, to), percent(share), bar)
              .stripTrailing());
    }
    row("unfunded rounds", percent(1 - prediction.shares().funded()));
  }

  private void incentives() {
    heading("The threshold is " + (prediction.equilibrium() ? "" : "not ") + "an equilibrium");
    if (settings.modelsConversations()) {
      lines.add("  " + onConversations(settings, willingness()));
    }
    row("a member does best to volunteer", balances(money, prediction.response().volunteersAt()));
    row("regret in a time unit", figure(prediction.response().regret()));
    row("cost of a check", figure(settings.monitorCost()));
    row("largest cost that members bear", figure(prediction.maxMonitorCost()));
  }

  private String willingness() {
    if (prediction.equilibrium()) {
      return "Members will want";
    }
    return prediction.volunteersAt().isEmpty()
        ? "Members will not want"
        : "Members will not always want";
  }

  /** Ends a sentence about who wants to monitor. */
  static String onConversations(Settings settings, String whoWants) {
    return "%s to monitor conversations of %s checks for one fee."
        .formatted(whoWants, settings.checksPerFee());
  }

  private void welfare() {
    heading("Welfare per round");
    row("if all follow the threshold", figure(prediction.welfarePerRound()));
    String times = settings.modelsConversations() ? ", times " + settings.checksPerFee() : "";
    row("the paper's formula" + times, figure(Welfare.withMonitoring(settings)));
    row("the same with no monitoring", figure(Welfare.withoutMonitoring(settings)));
    row(
        "monitoring pays",
        "when a violation costs over "
            + figure(Welfare.fullBreakEvenCost(settings))
            + (settings.strategic()
                ? " (the paper's formula: " + figure(Welfare.paperBreakEvenCost(settings)) + ")"
                : ""));
  }

  private void actual(ActualRate actual) {
    heading(
        "If %s of the posts are really bad, monitoring %s"
            .formatted(
                percent(actual.badRate()),
                actual.monitoringPays()
                    ? "still pays"
                    : actual.welfarePerRound() > actual.withoutMonitoring()
                        ? "would pay, but members will not do it"
                        : "does not pay"));
    row("members still want to volunteer", actual.equilibrium() ? "yes" : "no");
    row("largest cost that members bear", figure(actual.maxMonitorCost()));
    row("unfunded rounds", percent(actual.unfundedShare()));
    row("welfare if all follow", figure(actual.welfarePerRound()));
    row("welfare with no monitoring", figure(actual.withoutMonitoring()));
    if (actual.badRate() < actual.breakEvenRate()) {
      paragraph(
          "Below "
              + percent(actual.breakEvenRate())
              + ", reading every post costs more than the harm that it prevents, whatever the design.");
    } else if (!actual.monitoringPays()) {
      paragraph("Another design may pay: give this rate as --bad-rate, with --optimise.");
    }
  }

  private void advice(String title, Prediction on) {
    List<String> advice = Advice.on(on);
    if (!advice.isEmpty()) {
      heading(title);
      advice.forEach(this::paragraph);
    }
  }

  private void unrestricted(@Nullable Prediction found) {
    if (found != null) {
      Settings at = found.settings();
      heading(
          "Best of all equilibria: --payout %s --tokens-per-agent %s --threshold %s%s"
              .formatted(
                  Words.of(at.payout()),
                  decimal(at.tokensPerAgent()),
                  at.threshold(),
                  at.strategic() ? " --bad-rate " + Fractions.spell(at.badRate()) : ""));
      row("welfare per round", figure(found.welfarePerRound()));
      if (at.tokensPerAgent() >= at.supplyLimit()) {
        paragraph(
            "A volunteer is then likely but not certain, so run refuses this supply for real posts.");
      }
    }
  }

  private void optimum(Optimum optimum) {
    Prediction best = optimum.best();
    if (best == null) {
      heading("No supply and threshold make an equilibrium that yields any welfare");
      paragraph("Make checks cheaper, or violations rarer.");
      unrestricted(optimum.unrestricted());
      return;
    }
    heading(
        "Recommended: --tokens-per-agent %s --threshold %s"
            .formatted(decimal(best.settings().tokensPerAgent()), best.settings().threshold()));
    row("welfare per round", figure(best.welfarePerRound()));
    row("largest cost that members bear", figure(best.maxMonitorCost()));
    if (optimum.cutShort()) {
      paragraph("Welfare was still rising at this threshold, where the search ends.");
    }
    advice("Advice on the recommendation", best);
    unrestricted(optimum.unrestricted());
    heading("Welfare as tokens are added (thresholds 1 to " + optimum.highestThreshold() + ")");
    String columns = "  %16s  %14s  %17s%s";
    lines.add(columns.formatted("tokens per agent", "best threshold", "welfare per round", ""));
    for (Optimum.Point point : optimum.curve()) {
      lines.add(
          columns.formatted(
              decimal(point.tokensPerAgent()),
              Objects.toString(point.threshold(), "none"),
              figure(point.welfarePerRound()),
              point.threshold() == null ? "  if monitoring stops" : ""));
    }
  }

  static String balances(Money money, BitSet set) {
    if (set.isEmpty()) {
      return "never";
    }
    List<String> ranges = new ArrayList<>();
    for (int from = set.nextSetBit(0); from >= 0; from = set.nextSetBit(set.nextClearBit(from))) {
      ranges.add(tokens(money, from, set.nextClearBit(from)));
    }
    return ranges.size() > MAX_RANGES
        ? "at " + count(set.cardinality(), "scattered balance") + "; --json lists them"
        : "when it holds " + String.join(", ", ranges) + " tokens";
  }

  /** The balances from one number of units up to, but not including, another. */
  private static String tokens(Money money, int from, int to) {
    // Rounding down keeps the last unit of a token from being shown as the next token.
    String first = decimal(Math.floor(money.tokens(100L * from)) / 100);
    String last = decimal(Math.floor(money.tokens(100L * (to - 1))) / 100);
    return first.equals(last) ? first : first + " to " + last;
  }

  private static String figure(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.4g", value);
  }

  private void heading(String title) {
    lines.add("");
    lines.add(title);
  }

  private void row(String label, String value) {
    lines.add("  %-32s %s".formatted(label, value));
  }

  private void paragraph(String text) {
    StringBuilder line = new StringBuilder("  -");
    for (String word : text.split(" ", -1)) {
      if (line.length() + word.length() >= LINE) {
        lines.add(line.toString());
        line = new StringBuilder("   ");
      }
      line.append(' ').append(word);
    }
    lines.add(line.toString());
  }
}
