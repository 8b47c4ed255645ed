package org.scripwatch.engine.internal.rivals.peers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.rivals.central.CentralChecks;

/** Neighbours refuse to pass on a violator's posts. They check unpaid, unless they are selfish. */
public final class Ostracism implements Mechanism {
  private static final int NEIGHBOURS = 8;

  @Override
  public String name() {
    return "ostracism";
  }

  @Override
  public String description() {
    return "In the style of de Pinninck et al. Members sit on a ring, and a post goes out through one of eight neighbours, who may read it, unpaid. Those who find a violation or hear of it refuse that member's posts for a while.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of(
        "check-share",
        CentralChecks.SHARES,
        "gossip",
        List.of(1.0),
        "ban-length",
        List.of(5.0, 1.0, 100.0));
  }

  @Override
  public Regime start(Arena arena) {
    return new Ring(arena);
  }

  private static final class Ring implements Regime {
    private final Arena arena;
    private final double share;
    private final double gossip;
    private final double banLength;
    private final int degree;

    /** For each member and each of its links, the round until which that neighbour shuns it. */
    private final long[][] shunnedUntil;

    private int relay;

    Ring(Arena arena) {
      this.arena = arena;
      share = arena.parameter("check-share");
      gossip = arena.parameter("gossip");
      banLength = arena.parameter("ban-length");
      degree = Math.min(NEIGHBOURS, arena.members() - 1);
      shunnedUntil = new long[arena.members()][degree];
    }

    @Override
    public boolean admits(int poster) {
      relay = arena.random().nextInt(degree);
      return shunnedUntil[poster][relay] <= arena.round();
    }

    @Override
    public double badChance(int poster) {
      double shunning = (1 + gossip * (degree - 1)) / degree;
      return arena.bestResponse(poster, share * arena.diligence(poster), 0, shunning * banLength);
    }

    @Override
    public boolean publishes(int poster) {
      if (arena.random().nextDouble() >= share || !arena.check(neighbour(poster, relay))) {
        return true;
      }
      for (int link = 0; link < degree; link++) {
        if (link == relay || arena.random().nextDouble() < gossip) {
          shunnedUntil[poster][link] = arena.round() + Math.round(banLength * arena.members());
        }
      }
      return false;
    }

    /** Nobody shuns a newcomer, and a newcomer shuns nobody. */
    @Override
    public void replace(int member) {
      Arrays.fill(shunnedUntil[member], 0);
      for (int link = 0; link < degree; link++) {
        shunnedUntil[Math.floorMod(member - offset(link), arena.members())][link] = 0;
      }
    }

    private int neighbour(int member, int link) {
      return Math.floorMod(member + offset(link), arena.members());
    }

    private static int offset(int link) {
      return (link / 2 + 1) * (link % 2 == 0 ? 1 : -1);
    }
  }
}
