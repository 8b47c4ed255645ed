package org.scripwatch.engine.internal.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.TypeTally;
import org.scripwatch.engine.internal.kernel.fast.SamplingKernel;

/**
 * One repetition, played to its end.
 *
 * @param measured all rounds after the warm-up
 * @param batches the same rounds, in batches
 * @param series all rounds, in short stretches
 */
record Trace(Kernel kernel, Stretch measured, List<Stretch> batches, List<Stretch> series) {
  /** Batches are few and long, so that each is nearly independent of the one before. */
  static final int BATCHES = 20;

  private static final int POINTS = 200;

  /**
   * Plays a repetition. Only one that is {@code detailed} keeps its series, and more than two
   * batches.
   */
  static Trace play(
      Experiment experiment, int repetition, boolean detailed, LongConsumer progress) {
    Kernel kernel = experiment.kernel(repetition);
    int cap = experiment.settings().money().cap();
    long rounds = experiment.rounds();
    Cuts whole = new Cuts(experiment.warmUp(), rounds, 1, cap);
    Cuts batches = new Cuts(experiment.warmUp(), rounds, detailed ? BATCHES : 2, cap);
    Cuts series = new Cuts(0, rounds, detailed ? POINTS : 1, cap);
    // Balances change little within half a time unit, and sampling them must cost little beside its
    // rounds. A kernel that counts them anew each time does with a hundred looks in a long run.
    long halfUnit = experiment.settings().agents() / 2;
    long roundsPerLook =
        Math.max(
            kernel instanceof SamplingKernel
                ? Math.max(halfUnit, Math.min(20 * halfUnit, rounds / 100))
                : halfUnit,
            100L * (cap + 1));
    for (Tally before = kernel.tally(); before.rounds() < rounds; ) {
      long now = before.rounds();
      long cut = Math.min(batches.next(now), series.next(now));
      long step = Math.min(roundsPerLook, cut - now);
      List<TypeTally> typesBefore = kernel.byType();
      kernel.play(step);
      progress.accept(step);
      Tally after = kernel.tally();
      int[] holders = kernel.holders();
      for (Cuts cuts : List.of(whole, batches, series)) {
        cuts.observe(before, typesBefore, after, kernel.byType(), holders);
      }
      before = after;
    }
    return new Trace(kernel, whole.stretches.get(0), batches.stretches, series.stretches);
  }

  /** Cuts a range of rounds into stretches of equal length, to within a round. */
  private static final class Cuts {
    private final List<Stretch> stretches = new ArrayList<>();
    private final long last;
    private final int cap;
    private long partsLeft;
    private long end;

    Cuts(long from, long last, int parts, int cap) {
      this.last = last;
      this.cap = cap;
      partsLeft = Math.min(parts, last - from);
      end = from;
    }

    long next(long now) {
      return now < end ? end : now + (last - now) / partsLeft;
    }

    void observe(
        Tally before,
        List<TypeTally> typesBefore,
        Tally after,
        List<TypeTally> typesAfter,
        int[] holders) {
      if (before.rounds() == end) {
        end = next(end);
        partsLeft--;
        stretches.add(new Stretch(before, typesBefore, cap));
      }
      if (!stretches.isEmpty()) {
        stretches.get(stretches.size() - 1).observe(after, typesAfter, holders);
      }
    }
  }
}
