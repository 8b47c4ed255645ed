package org.scripwatch.engine.internal.rivals.tokens;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.arena.Contest;
import org.scripwatch.engine.internal.rivals.central.CentralChecks;
import org.scripwatch.engine.internal.theory.Preferences;
import org.scripwatch.engine.internal.theory.Stakes;
import org.scripwatch.scrip.internal.settings.Settings;

/** A check is a service like any other, and is paid for whatever it finds. */
public final class Market implements Mechanism {
  @Override
  public String name() {
    return "market";
  }

  @Override
  public String description() {
    return "In the style of Friedman, Halpern and Kash. A poster pays its monitor a token, whether or not a violation is found. Altruists check for free, and hoarders at any balance.";
  }

  @Override
  public List<Map<String, Double>> combinations(
      Map<String, String> settings, Map<String, Double> given) {
    Settings game = Settings.fromMap(settings, false);
    Stakes.Supply asGiven = new Stakes.Supply(game.tokensPerAgent(), game.threshold());
    List<Double> shares =
        given.containsKey("check-share")
            ? List.of(given.get("check-share"))
            : game.strategic() ? CentralChecks.SHARES.subList(0, 3) : List.of(1.0);
    double postWorth = game.postWorth();
    List<Map<String, Double>> found = new ArrayList<>();
    for (double share : shares) {
      List<Stakes.Supply> supplies =
          given.containsKey(Contest.AS_GIVEN)
              ? List.of()
              : new Stakes(Preferences.typical(game), share, 1, postWorth).choices();
      List<Map<String, Double>> spelled = new ArrayList<>();
      for (Stakes.Supply supply : supplies.isEmpty() ? List.of(asGiven) : supplies) {
        spelled.add(
            Map.of(
                "check-share",
                share,
                TokenDesigns.TOKENS,
                supply.average(),
                TokenDesigns.THRESHOLD,
                (double) supply.threshold(),
                "altruist-share",
                0.0,
                "hoarder-share",
                0.0));
      }
      found.addAll(supplies.isEmpty() ? TokenDesigns.forLackOfAny(spelled, given) : spelled);
    }
    return found;
  }

  @Override
  public Regime start(Arena arena) {
    return new Trade(arena);
  }

  private static final class Trade implements Regime {
    private final Arena arena;
    private final double share;
    private final double altruists;
    private final Purses purses;
    private boolean free;

    Trade(Arena arena) {
      this.arena = arena;
      share = arena.parameter("check-share");
      altruists = arena.parameter("altruist-share");
      int threshold = (int) arena.parameter(TokenDesigns.THRESHOLD);
      double hoarders = arena.parameter("hoarder-share") * arena.members();
      purses =
          new Purses(
              arena,
              new Stakes.Supply(arena.parameter(TokenDesigns.TOKENS), threshold),
              member -> member < hoarders ? Integer.MAX_VALUE : threshold);
    }

    @Override
    public boolean admits(int poster) {
      free = altruists > 0 && arena.random().nextDouble() < altruists;
      return free || purses.of(poster) > 0;
    }

    @Override
    public double badChance(int poster) {
      return arena.bestResponse(
          poster, free || purses.hasVolunteer(poster) ? share * arena.diligence(poster) : 0, 0, 0);
    }

    /** The token is earned with or without reading, so reading gains nothing. */
    @Override
    public boolean publishes(int poster) {
      if (arena.random().nextDouble() >= share || !(free || purses.hasVolunteer(poster))) {
        return true;
      }
      int monitor =
          free
              ? (poster + arena.random().nextInt(1, arena.members())) % arena.members()
              : purses.drawMonitor(poster);
      if (!free) {
        purses.pay(poster, monitor);
      }
      return !arena.check(monitor);
    }

    @Override
    public double costOfNewName(int member) {
      return purses.of(member);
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
