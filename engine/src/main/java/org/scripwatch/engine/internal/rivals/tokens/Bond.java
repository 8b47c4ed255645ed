package org.scripwatch.engine.internal.rivals.tokens;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.theory.BestEquilibrium;
import org.scripwatch.engine.internal.theory.Design;
import org.scripwatch.engine.internal.theory.Preferences;
import org.scripwatch.engine.internal.theory.Stakes;
import org.scripwatch.scrip.internal.rules.CheckRate;
import org.scripwatch.scrip.internal.settings.Settings;

/** Scrip without fees, in which the violator pays the reward. */
public final class Bond implements Mechanism {
  @Override
  public String name() {
    return "bond";
  }

  @Override
  public String description() {
    return "Our own. Posting is free, but a poster must hold a bond of 1/b tokens, which a proven violation moves to the monitor. Members volunteer below a threshold.";
  }

  @Override
  public List<Map<String, Double>> combinations(
      Map<String, String> settings, Map<String, Double> given) {
    Settings game = Settings.fromMap(settings, false);
    List<Map<String, Double>> found = new ArrayList<>();
    for (Settings at :
        given.containsKey(Contest.AS_GIVEN)
            ? List.<Settings>of()
            : BestEquilibrium.tolerances(game)) {
      double bond = at.money().tokens(at.money().reward());
      theory(at)
          .choices()
          .forEach(
              supply ->
                  found.add(
                      spell(
                          at,
                          Math.rint(100 * bond * supply.average()) / 100,
                          Math.floor(bond * supply.threshold() + 1e-9))));
    }
    return found.isEmpty()
        ? TokenDesigns.forLackOfAny(
            List.of(spell(game, game.tokensPerAgent(), game.threshold())), given)
        : found;
  }

  private static Map<String, Double> spell(Settings game, double tokens, double threshold) {
    return Map.of(
        TokenDesigns.TOKENS,
        tokens,
        TokenDesigns.THRESHOLD,
        threshold,
        TokenDesigns.BAD_RATE,
        game.badRate().doubleValue());
  }

  private static Settings tolerating(Settings game, double badRate) {
    return new Design(1, 1, game.payout(), new BigFraction(badRate, 100_000), 0).in(game);
  }

  private static Stakes theory(Settings game) {
    double caught = game.badRate().multiply(game.detectionRate()).doubleValue();
    return new Stakes(
        Preferences.typical(game),
        game.strategic() ? game.indifferentCheckRate() : 1,
        caught,
        game.postWorth());
  }

  @Override
  public Regime start(Arena arena) {
    return new Bonds(arena, 0);
  }

  /** Strategic posts are checked by scrip's own rule, which steers them to the tolerated rate. */
  static final class Bonds implements Regime {
    private final Arena arena;
    private final Purses purses;
    private final CheckRate checkRule;
    private final double detection;
    private final double[] worth;
    private long verdicts;
    private long violations;

    /**
     * @param idle how many members never volunteer
     */
    Bonds(Arena arena, int idle) {
      this.arena = arena;
      Settings game =
          tolerating(
              Settings.fromMap(arena.settings(), false), arena.parameter(TokenDesigns.BAD_RATE));
      Stakes theory = theory(game);
      checkRule = new CheckRate(game);
      detection = game.detectionRate().doubleValue();
      double caughtShare = theory.payChance();
      Stakes.Supply supply =
          new Stakes.Supply(
              arena.parameter(TokenDesigns.TOKENS) * caughtShare,
              (int) Math.ceil(arena.parameter(TokenDesigns.THRESHOLD) * caughtShare - 1e-9));
      int kept =
          IntStream.iterate(supply.threshold(), k -> k > 0, k -> k - 1)
              .filter(
                  k ->
                      !arena.selfish()
                          || theory.isEquilibrium(new Stakes.Supply(supply.average(), k)))
              .findFirst()
              .orElse(0);
      worth = theory.worth(new Stakes.Supply(supply.average(), Math.max(1, kept)));
      purses = new Purses(arena, supply, member -> member < idle ? 0 : kept);
    }

    @Override
    public boolean admits(int poster) {
      return purses.of(poster) > 0;
    }

    @Override
    public double badChance(int poster) {
      double checked = purses.hasVolunteer(poster) ? checkRate() : 0;
      return arena.bestResponse(
          poster, checked * arena.diligence(poster), worthOfNext(purses.of(poster) - 1), 0);
    }

    @Override
    public boolean publishes(int poster) {
      if (!purses.hasVolunteer(poster) || arena.random().nextDouble() >= checkRate()) {
        return true;
      }
      int monitor = purses.drawMonitor(poster);
      boolean found =
          arena.check(monitor, arena.badShare() * detection * worthOfNext(purses.of(monitor)));
      verdicts++;
      if (found) {
        violations++;
        arena.verify();
        purses.pay(poster, monitor);
      }
      return !found;
    }

    private double checkRate() {
      return checkRule.after(arena.round(), verdicts, violations);
    }

    private double worthOfNext(int bonds) {
      return bonds < worth.length ? worth[bonds] : 0;
    }

    /** The bond moves before its holder can leave. */
    @Override
    public double costOfNewName(int member) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public void replace(int member) {
      purses.empty(member);
    }

    @Override
    public void reconsider(int member) {
      purses.reconsider(member);
    }
  }
}
