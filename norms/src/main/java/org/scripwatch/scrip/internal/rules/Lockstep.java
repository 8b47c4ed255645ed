package org.scripwatch.scrip.internal.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.settings.Settings;

/** Plays the rulebook one post at a time, with members who answer at once. */
public final class Lockstep {
  /** After so many ticks in a row that settle nothing, more will not help. */
  public static final int HOPELESS_TICKS = 1000;

  /** How the members behave as monitors. */
  public interface Monitors {
    /** Whether a candidate proposes. */
    boolean volunteers(Event.Called call);

    /** What a monitor's verdict comes to. */
    WeighedVerdict judge(Event.Hired hire);
  }

  private final Deque<Event> events = new ArrayDeque<>();
  private final Rulebook rulebook;
  private final long seed;

  /** Starts a community whose draws all follow from the seed. */
  public Lockstep(Settings settings, int[] balances, long seed) {
    this.rulebook = new Rulebook(settings, balances, events::add);
    this.seed = seed;
  }

  /** The state so far. */
  public Rulebook rulebook() {
    return rulebook;
  }

  /** Takes a post all the way; null if it still waits after {@link #HOPELESS_TICKS} ticks. */
  public Event.@Nullable Settled play(int poster, Monitors monitors) {
    rulebook.submit(poster);
    while (true) {
      Event event = events.poll();
      if (event instanceof Event.Settled settled) {
        return settled;
      } else if (event instanceof Event.Called call) {
        rulebook.answer(call.call(), call.member(), monitors.volunteers(call));
      } else if (event instanceof Event.Hired hire) {
        rulebook.verdict(hire.call(), hire.member(), monitors.judge(hire));
      } else if (event == null && rulebook.openDraw()) {
        rulebook.draw(seed);
      } else if (event == null
          && (rulebook.ticksSinceSettlement() >= HOPELESS_TICKS || !rulebook.tick())) {
        return null;
      }
    }
  }
}
