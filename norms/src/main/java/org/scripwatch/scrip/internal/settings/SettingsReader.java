package org.scripwatch.scrip.internal.settings;

import static org.scripwatch.input.internal.Fractions.spell;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.math3.fraction.BigFraction;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Fractions;
import org.scripwatch.input.internal.Values;

/** Fills in the mechanism's defaults, and refuses parameters under which it cannot work. */
final class SettingsReader {
  private static final int MAX_AGENTS = 100_000_000;
  private static final int MAX_CAP = 100_000;
  private static final int MAX_CHECKS_PER_FEE = 1000;

  private final Scenario scenario;
  private final Consumer<String> warnings;

  SettingsReader(Scenario scenario, Consumer<String> warnings) {
    this.scenario = scenario;
    this.warnings = warnings;
  }

  Settings read(int defaultAgents, boolean realPosts) {
    BigFraction detectionRate =
        share(Key.DETECTION_RATE, "at most 1", p -> p.compareTo(BigFraction.ONE) <= 0)
            .orElse(BigFraction.ONE);
    double gain = scenario.number(Key.VIOLATION_GAIN, "above 1", x -> x > 1).orElse(2.0);
    double deterrentRate = Math.min(1, (1 - 1 / gain) / detectionRate.doubleValue());
    Settings settings =
        new Settings(
            scenario.word(Key.SETTING, Setting.class).orElse(Setting.INADVERTENT),
            scenario.count(Key.AGENTS, 2, MAX_AGENTS).orElse(defaultAgents),
            scenario.number(Key.TOKENS_PER_AGENT, "above 0", x -> x > 0).orElse(2.0),
            scenario.count(Key.THRESHOLD, 1, MAX_CAP).orElse(5),
            share(Key.BAD_RATE, "below 1", p -> p.compareTo(BigFraction.ONE) < 0)
                .orElse(BigFraction.ONE_FIFTH),
            detectionRate,
            scenario.word(Key.PAYOUT, Payout.class).orElse(Payout.SINGLE),
            gain,
            cost(Key.MONITOR_COST).orElse(0.05),
            scenario.number(Key.DISCOUNT, "above 0 and below 1", x -> x > 0 && x < 1).orElse(0.99),
            cost(Key.VIOLATION_COST).orElse(10.0),
            scenario
                .word(Key.WHEN_NO_VOLUNTEER, NoVolunteer.class)
                .orElse(realPosts ? NoVolunteer.HOLD : NoVolunteer.PUBLISH),
            scenario.chance(Key.MIN_CHECK_RATE).orElse(realPosts ? deterrentRate : 0.05),
            scenario.chance(Key.SPOT_CHECK_RATE).orElse(0.0),
            realPosts,
            scenario.count(Key.CHECKS_PER_FEE, 1, MAX_CHECKS_PER_FEE).orElse(1));
    if (settings.agents() < 2) {
      throw refusal("nobody may monitor its own post, so set agents to 2 or more", Key.AGENTS);
    }
    if (settings.strategic() && settings.modelsConversations()) {
      throw refusal(
          "checks-per-fee above 1 needs the inadvertent setting, because the checks of a conversation are always made",
          Key.CHECKS_PER_FEE);
    }
    checkCap(settings);
    checkSupply(settings);
    checkDeterrence(settings);
    return settings;
  }

  private Optional<Double> cost(Key key) {
    return scenario.number(key, "of 0 or more", x -> x >= 0);
  }

  /**
   * A share that sets the size of a unit. A fraction is taken as it is; a decimal is simplified.
   */
  private Optional<BigFraction> share(Key key, String limit, Predicate<BigFraction> withinLimit) {
    String expected = "a number above 0 and " + limit + ", such as 0.2 or 1/5";
    Predicate<BigFraction> allowed = withinLimit.and(p -> p.getNumerator().signum() > 0);
    Optional<BigFraction> exact =
        scenario.parse(key, expected, text -> Values.fraction(text).filter(allowed));
    String written = scenario.text(key).orElse("");
    if (exact.isEmpty() || written.contains("/")) {
      return exact;
    }
    BigFraction simplest = Fractions.simplestNear(exact.get());
    if (!allowed.test(simplest)) {
      throw scenario.refusal(key, "more than 0.001% " + limit);
    }
    if (!simplest.equals(exact.get())) {
      warnings.accept(
          "%s: %s is read as %s, the simplest fraction within 0.001%%"
              .formatted(scenario.place(key), written, spell(simplest)));
    }
    return Optional.of(simplest);
  }

  /** Works in big integers, because {@link Money} is only safe once this has passed. */
  private void checkCap(Settings settings) {
    BigFraction caught = settings.badRate().multiply(settings.detectionRate());
    BigInteger cap =
        caught
            .getNumerator()
            .multiply(BigInteger.valueOf(settings.threshold()))
            .add(caught.getDenominator())
            .subtract(BigInteger.ONE);
    if (cap.compareTo(BigInteger.valueOf(MAX_CAP)) > 0) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "threshold %d and bad-rate times detection-rate = %s put the cap at %,d units, over"
                  + " the limit of %,d; use rounder rates or a lower threshold",
              settings.threshold(),
              spell(caught),
              cap,
              MAX_CAP),
          Key.BAD_RATE,
          Key.DETECTION_RATE,
          Key.THRESHOLD);
    }
  }

  private void checkSupply(Settings settings) {
    double average = settings.tokensPerAgent();
    String given = "tokens-per-agent " + spell(average);
    double cap = settings.money().tokens(settings.money().cap());
    if (average > cap) {
      throw refusal(
          given + " is above the cap of " + spell(cap) + " tokens; lower it or raise threshold",
          Key.TOKENS_PER_AGENT,
          Key.THRESHOLD,
          Key.BAD_RATE);
    }
    if (settings.realPosts() && average < 1) {
      throw refusal(
          "with " + given + " it can happen that nobody can pay a fee; real posts need 1 or more",
          Key.TOKENS_PER_AGENT);
    }
    double scarce = settings.supplyLimit();
    if (average >= scarce) {
      String cause =
          "with %s and threshold %s volunteers can run out; keep it below %s or raise threshold"
              .formatted(given, settings.threshold(), spell(scarce));
      String place = firstGiven(Key.TOKENS_PER_AGENT, Key.THRESHOLD);
      if (settings.realPosts()) {
        throw new BadInputException(place, cause);
      }
      warnings.accept(place + ": " + cause);
    }
  }

  private void checkDeterrence(Settings settings) {
    // The slack lets a probability of exactly 1, such as (1 − 1/3)/(2/3), survive rounding.
    if (settings.strategic() && settings.indifferentCheckRate() > 1 + 1e-12) {
      throw refusal(
          ("with violation-gain %s and detection-rate %s a bad post pays even when every post is"
                  + " checked; raise detection-rate or lower violation-gain")
              .formatted(spell(settings.violationGain()), spell(settings.detectionRate())),
          Key.DETECTION_RATE);
    }
  }

  private BadInputException refusal(String cause, Key... suspects) {
    return new BadInputException(firstGiven(suspects), cause);
  }

  /** The place to blame when several settings disagree: one that the person wrote. */
  private String firstGiven(Key... suspects) {
    return scenario.place(
        Arrays.stream(suspects).filter(scenario::has).findFirst().orElse(suspects[0]));
  }
}
