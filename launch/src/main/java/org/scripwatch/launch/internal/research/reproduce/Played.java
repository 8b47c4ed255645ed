package org.scripwatch.launch.internal.research.reproduce;

import java.util.BitSet;
import java.util.List;
import org.scripwatch.engine.internal.kernel.Kernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.Policy;
import org.scripwatch.engine.internal.kernel.Posting;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.kernel.fast.MixedKernel;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.engine.internal.theory.Welfare;
import org.scripwatch.scrip.internal.settings.Settings;

/** What happened in one run from the steady state, and what it was worth. */
record Played(Settings settings, Tally tally) {

  static Played of(Paper paper, Posting posting, long rounds, long seed) {
    Kernel kernel = paper.start(Starts::steady, posting, seed);
    kernel.play(rounds);
    return new Played(paper.settings(), kernel.tally());
  }

  /** A run in which fees are paid, but nobody volunteers. */
  static Played unmonitored(Paper paper, long rounds, long seed) {
    Settings settings = paper.settings();
    Policy nobody = Policy.everybody(Model.closed(settings)).volunteeringAt(new BitSet());
    Kernel kernel =
        new MixedKernel(
            new Model(settings, Posting.BETA_STAR, 0, 0, List.of(nobody)),
            Starts.steady(settings),
            seed);
    kernel.play(rounds);
    return new Played(settings, kernel.tally());
  }

  double shareOfPosts(long count) {
    return (double) count / tally.submitted();
  }

  double welfarePerRound() {
    return Welfare.measured(settings, tally) / tally.rounds();
  }

  /**
   * The violation cost above which this run beats a community with no monitors and no tokens.
   *
   * @param posts how many posts that community publishes
   * @param violations the published violations that this run is charged for
   */
  double breakEven(long posts, long violations) {
    double toMembers =
        Welfare.measured(settings, tally) + settings.violationCost() * tally.publishedBad();
    double unmonitoredBad = settings.strategic() ? 1 : settings.badRate().doubleValue();
    return (posts * settings.badPostUtility() - toMembers) / (posts * unmonitoredBad - violations);
  }
}
