package org.scripwatch.agents.internal.roles.mind;

import jason.asSyntax.ASSyntax;
import jason.asSyntax.Literal;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Settings;

/** What every member knows of the mechanism. Amounts are in tokens. */
enum StandingBelief {
  AGENTS(1000),
  TOKENS_PER_AGENT(2),
  THRESHOLD(5),
  REWARD(5),
  CAP(9),
  BAD_RATE(0.2),
  DETECTION_RATE(1),
  VIOLATION_GAIN(2),
  MONITOR_COST(0.05),
  DISCOUNT(0.99),
  SPOT_CHECK_RATE(0);

  private final double typical;

  StandingBelief(double typical) {
    this.typical = typical;
  }

  static List<Literal> of(Settings settings) {
    return all(belief -> belief.value(settings));
  }

  /** A type has a threshold, a cost and a discount of its own; the cap stays the ledger's. */
  static List<Literal> of(Settings settings, MemberType type) {
    return all(
        belief ->
            switch (belief) {
              case THRESHOLD -> type.threshold();
              case MONITOR_COST -> type.monitorCost();
              case DISCOUNT -> type.discount();
              default -> belief.value(settings);
            });
  }

  /** The paper's parameters, for trying a plan before the settings are known. */
  static List<Literal> typical() {
    return all(belief -> belief.typical);
  }

  String functor() {
    return name().toLowerCase(Locale.ROOT);
  }

  private double value(Settings settings) {
    return switch (this) {
      case AGENTS -> settings.agents();
      case TOKENS_PER_AGENT -> settings.tokensPerAgent();
      case THRESHOLD -> settings.threshold();
      case REWARD -> settings.money().tokens(settings.money().reward());
      case CAP -> settings.money().tokens(settings.money().cap());
      case BAD_RATE -> settings.badRate().doubleValue();
      case DETECTION_RATE -> settings.detectionRate().doubleValue();
      case VIOLATION_GAIN -> settings.badPostUtility();
      case MONITOR_COST -> settings.monitorCost();
      case DISCOUNT -> settings.discount();
      case SPOT_CHECK_RATE -> settings.spotCheckRate();
    };
  }

  private static List<Literal> all(ToDoubleFunction<StandingBelief> value) {
    return Stream.of(values())
        .map(
            b -> ASSyntax.createLiteral(b.functor(), ASSyntax.createNumber(value.applyAsDouble(b))))
        .toList();
  }
}
