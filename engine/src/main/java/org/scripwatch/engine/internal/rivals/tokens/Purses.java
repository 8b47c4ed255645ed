package org.scripwatch.engine.internal.rivals.tokens;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.scripwatch.engine.Arena;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.engine.internal.theory.Stakes;

/** Balances in an economy in which whole stakes move from posters to their monitors. */
final class Purses {
  private static final int NOBODY = -1;

  private final RandomGenerator random;
  private final IntUnaryOperator thresholds;
  private final int[] stakes;
  private final int[] volunteers;
  private final int[] places;
  private int volunteering;

  /**
   * Deals the steady state at random.
   *
   * @param thresholds below how many stakes each member volunteers
   */
  Purses(Arena arena, Stakes.Supply supply, IntUnaryOperator thresholds) {
    this.thresholds =
        member -> (int) Math.ceil(arena.volunteering(member) * thresholds.applyAsInt(member));
    random = arena.random();
    int members = arena.members();
    stakes =
        Starts.balances(
            Starts.nearest(supply.steadyState(), members, Math.round(supply.average() * members)));
    volunteers = new int[members];
    places = new int[members];
    Arrays.fill(places, NOBODY);
    for (int member = 0; member < members; member++) {
      int other = random.nextInt(member, members);
      int dealt = stakes[other];
      stakes[other] = stakes[member];
      stakes[member] = 0;
      add(member, dealt);
    }
  }

  int of(int member) {
    return stakes[member];
  }

  boolean hasVolunteer(int poster) {
    return volunteering > (places[poster] == NOBODY ? 0 : 1);
  }

  /** Only if it {@link #hasVolunteer}. */
  int drawMonitor(int poster) {
    int monitor = poster;
    while (monitor == poster) {
      monitor = volunteers[random.nextInt(volunteering)];
    }
    return monitor;
  }

  void pay(int poster, int monitor) {
    add(poster, -1);
    add(monitor, 1);
  }

  /** A leaver's stakes go to random volunteers, so that the supply stays as it was. */
  void empty(int member) {
    while (stakes[member] > 0 && hasVolunteer(member)) {
      pay(member, drawMonitor(member));
    }
    add(member, -stakes[member]);
  }

  void reconsider(int member) {
    add(member, 0);
  }

  private void add(int member, int change) {
    stakes[member] += change;
    boolean willing = stakes[member] < thresholds.applyAsInt(member);
    if (willing && places[member] == NOBODY) {
      volunteers[volunteering] = member;
      places[member] = volunteering++;
    } else if (!willing && places[member] != NOBODY) {
      int last = volunteers[--volunteering];
      volunteers[places[member]] = last;
      places[last] = places[member];
      places[member] = NOBODY;
    }
  }
}
