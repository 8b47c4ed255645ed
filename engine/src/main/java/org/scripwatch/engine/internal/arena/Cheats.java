package org.scripwatch.engine.internal.arena;

import java.util.random.RandomGenerator;

/**
 * The names that cheat as their condition says, and how much of the checking posters see to be
 * done.
 */
final class Cheats {
  private final boolean[] cheats;
  private final boolean whitewash;
  private final boolean collude;
  private final boolean areLazy;
  private final RecentShare readOfHonest;
  private final RecentShare readOfCheats;

  /** Seats them at random. */
  Cheats(Contest contest, RandomGenerator random) {
    cheats = new boolean[contest.settings().agents()];
    double share = contest.crowd().cheatShare();
    for (int name = 0, left = (int) (cheats.length * share); name < cheats.length; name++) {
      cheats[name] = random.nextInt(cheats.length - name) < left;
      left -= cheats[name] ? 1 : 0;
    }
    Circumstances condition = contest.condition();
    collude = condition.has(Environment.COLLUSION);
    // Where members adapt, these two say only how the cheats start.
    whitewash = condition.has(Environment.WHITEWASHING) && !condition.has(Environment.ADAPTIVE);
    areLazy = condition.has(Environment.LAZY) && !condition.has(Environment.ADAPTIVE);
    readOfHonest = new RecentShare(areLazy ? 1 - share : 1, 0);
    readOfCheats = new RecentShare(areLazy || collude ? 1 - share : 1, 0);
  }

  boolean has(int name) {
    return cheats[name];
  }

  boolean whitewashes(int name) {
    return whitewash && cheats[name];
  }

  boolean approvesUnread(int monitor, int poster) {
    return cheats[monitor] && (areLazy || (collude && cheats[poster]));
  }

  /** The share of the checks that are really made, on the posts of members like this one. */
  RecentShare diligence(int poster) {
    return cheats[poster] ? readOfCheats : readOfHonest;
  }
}
