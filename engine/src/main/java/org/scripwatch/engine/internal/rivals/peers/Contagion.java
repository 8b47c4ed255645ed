package org.scripwatch.engine.internal.rivals.peers;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.engine.Regime;
import org.scripwatch.engine.internal.rivals.central.CentralChecks;
import org.scripwatch.scrip.internal.settings.Settings;

/** Community enforcement among strangers: nobody is named, so the punishment falls on everybody. */
public final class Contagion implements Mechanism {
  @Override
  public String name() {
    return "contagion";
  }

  @Override
  public String description() {
    return "In the style of Kandori and Ellison. A post goes through a random member, who may read it, unpaid. One who meets a violation or a refusal refuses all posts from then on, until a public signal has everybody forgive.";
  }

  @Override
  public Map<String, List<Double>> parameters() {
    return Map.of("check-share", CentralChecks.SHARES, "forgiveness", List.of(0.5, 0.9, 0.1));
  }

  @Override
  public Regime start(Arena arena) {
    return new Strangers(arena);
  }

  private static final class Strangers implements Regime {
    private static final int HORIZON = 2000;

    private final Arena arena;
    private final double share;
    private final double forgivenInARound;
    private final double lasting;
    private final BitSet refusing = new BitSet();

    /** By the number who refuse, what one more costs each member; 0 until it is first needed. */
    private final double[] harm;

    private int refusers;
    private int partner;

    Strangers(Arena arena) {
      this.arena = arena;
      share = arena.parameter("check-share");
      double grudge = 1 - arena.parameter("forgiveness");
      forgivenInARound = 1 - Math.pow(grudge, 1.0 / arena.members());
      lasting = grudge * Settings.fromMap(arena.settings(), false).discount();
      harm = new double[arena.members() + 1];
    }

    @Override
    public boolean admits(int poster) {
      if (arena.random().nextDouble() < forgivenInARound) {
        refusing.clear();
        refusers = 0;
      }
      partner = (poster + arena.random().nextInt(1, arena.members())) % arena.members();
      boolean refused = refusing.get(partner);
      if (refused) {
        infect(poster);
      }
      return !refused;
    }

    @Override
    public double badChance(int poster) {
      if (harm[refusers] == 0) {
        harm[refusers] = lostPosts();
      }
      return arena.bestResponse(poster, share * arena.diligence(poster), harm[refusers], 0);
    }

    /**
     * Refusal spreads as a logistic curve. One more refuser moves that curve, and each member's
     * posts meet the difference until all forgive.
     */
    private double lostPosts() {
      double lost = Double.MIN_NORMAL;
      double weight = Math.sqrt(lasting);
      for (double time = 0.5; time < HORIZON && weight > 1e-6; time++) {
        lost += weight * (spread(refusers + 1, time) - spread(refusers, time));
        weight *= lasting;
      }
      return lost;
    }

    private double spread(int from, double time) {
      return from == 0 ? 0 : from / (from + Math.max(0, arena.members() - from) * Math.exp(-time));
    }

    @Override
    public boolean publishes(int poster) {
      boolean found = arena.random().nextDouble() < share && arena.check(partner);
      if (found) {
        infect(partner);
      }
      return !found;
    }

    private void infect(int member) {
      refusers += refusing.get(member) ? 0 : 1;
      refusing.set(member);
    }

    @Override
    public double costOfNewName(int member) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public void replace(int member) {
      refusers -= refusing.get(member) ? 1 : 0;
      refusing.clear(member);
    }
  }
}
