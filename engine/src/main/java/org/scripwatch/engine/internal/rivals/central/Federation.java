package org.scripwatch.engine.internal.rivals.central;

import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.scrip.internal.settings.Settings;

/** Organisations that each see a part of the posts, and can sanction only their own members. */
public final class Federation implements Mechanism {
  @Override
  public String name() {
    return "federation";
  }

  @Override
  public String description() {
    return "In the style of Testerink et al. Four organisations in a ring each read a share of the posts in their own part. News of a violation passes from one to the next until it reaches the violator's own, which reads the post again and fines.";
  }

  private static final int ORGANISATIONS = 4;

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of(
        "check-share", CentralChecks.SHARES, "fine", CentralChecks.FINES, "gossip", List.of(0.9));
  }

  @Override
  public Regime start(Arena arena) {
    double detection = Settings.fromMap(arena.settings(), false).detectionRate().doubleValue();
    return new Ring(
        arena,
        arena.parameter("check-share"),
        arena.parameter("fine"),
        arena.parameter("gossip"),
        detection);
  }

  private record Ring(Arena arena, double share, double fine, double gossip, double detection)
      implements Regime {
    /** A poster does not choose the part in which its post appears. */
    @Override
    public double badChance(int poster) {
      double fined = 1;
      double arrives = 1;
      for (int hops = 1; hops < ORGANISATIONS; hops++) {
        arrives *= gossip;
        fined += arrives * detection * arena.solvency();
      }
      return arena.bestResponse(poster, share, fine * fined / ORGANISATIONS, 0);
    }

    @Override
    public boolean publishes(int poster) {
      if (arena.random().nextDouble() >= share || !arena.check(Arena.ORGANISATION)) {
        return true;
      }
      int hops = arena.random().nextInt(ORGANISATIONS);
      if (hops == 0
          || (arena.random().nextDouble() < Math.pow(gossip, hops)
              && arena.check(Arena.ORGANISATION))) {
        arena.fine(poster, fine);
      }
      return false;
    }
  }
}
