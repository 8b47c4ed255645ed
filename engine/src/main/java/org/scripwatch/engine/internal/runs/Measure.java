package org.scripwatch.engine.internal.runs;

import java.util.List;
import org.scripwatch.engine.internal.kernel.Tally;
import org.scripwatch.engine.internal.theory.Welfare;
import org.scripwatch.scrip.internal.settings.Settings;

/** The figures by which a run is judged. Each is a ratio of two counts. */
public enum Measure {
  UNFUNDED_SHARE("rounds whose poster had no token"),
  BAD_SHARE("submitted posts that were bad"),
  CHECKED_SHARE("submitted posts that were checked"),
  PUBLISHED_BAD_SHARE("submitted posts that were bad and got through"),
  WELFARE_PER_ROUND("welfare a round");

  private final String meaning;

  Measure(String meaning) {
    this.meaning = meaning;
  }

  /** What it counts, for a person. */
  public String meaning() {
    return meaning;
  }

  /** Its value over some rounds; NaN if it is a share of posts and there were none. */
  public double of(Settings settings, Tally tally) {
    return numerator(settings, tally) / denominator(settings, tally);
  }

  /** Its mean over independent samples. */
  public Interval over(Settings settings, List<Tally> samples) {
    Interval interval =
        Interval.ofRatio(samples, t -> numerator(settings, t), t -> denominator(settings, t));
    return this == WELFARE_PER_ROUND ? interval : interval.asShare();
  }

  private double numerator(Settings settings, Tally tally) {
    return switch (this) {
      case UNFUNDED_SHARE -> (double) tally.unfunded();
      case BAD_SHARE -> (double) tally.bad();
      case CHECKED_SHARE -> (double) tally.checked();
      case PUBLISHED_BAD_SHARE -> (double) tally.publishedBad();
      case WELFARE_PER_ROUND -> Welfare.measured(settings, tally);
    };
  }

  private double denominator(Settings settings, Tally tally) {
    return this == UNFUNDED_SHARE || this == WELFARE_PER_ROUND
        ? tally.rounds()
        : tally.posts(settings);
  }
}
