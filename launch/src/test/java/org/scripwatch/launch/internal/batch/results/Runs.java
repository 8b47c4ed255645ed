package org.scripwatch.launch.internal.batch.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.posts.Example;
import org.scripwatch.launch.internal.output.Progress;
import org.scripwatch.norms.Violation;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.NoVolunteer;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Setting;
import org.scripwatch.scrip.internal.settings.Settings;

/** Small runs for the tests of this package. */
final class Runs {
  private Runs() {}

  static Settings settings(BigFraction badRate, BigFraction detectionRate, boolean realPosts) {
    return new Settings(
        Setting.INADVERTENT,
        4,
        2,
        5,
        badRate,
        detectionRate,
        Payout.SINGLE,
        2,
        0.05,
        0.99,
        10,
        NoVolunteer.HOLD,
        0.5,
        0,
        realPosts,
        1);
  }

  static RunFacts runFacts() {
    return runFacts(new BigFraction(1, 5));
  }

  static RunFacts runFacts(BigFraction badRate) {
    return new RunFacts(
        "posts.csv",
        settings(badRate, BigFraction.ONE, true),
        Map.of("threshold", "5"),
        Map.of("links", "No links", "spam", "No self-promotion", "rude", "No insults"),
        Map.of("a", 0, "b", 1, "c", 1, "d", 6),
        8,
        Map.of("idleFees", 3L, "ticks", 0L),
        2,
        "ab".repeat(32),
        null);
  }

  static DecidedPost published(long row, String text, @Nullable Boolean label) {
    return new DecidedPost(row, null, "a", text, Outcome.PUBLISHED, "b", null, label);
  }

  static DecidedPost discarded(
      long row, String text, String norm, String evidence, @Nullable Boolean label) {
    int start = text.codePointCount(0, text.indexOf(evidence));
    var violation =
        new Violation(norm, start, start + evidence.codePointCount(0, evidence.length()), evidence);
    return new DecidedPost(row, "p" + row, "a", text, Outcome.DISCARDED, "b", violation, label);
  }

  /** Precision 2/3 and recall 2/4. */
  static List<DecidedPost> labelled() {
    return List.of(
        published(1, "A fine song", false),
        discarded(2, "😀😀 visit my channel today", "spam", "my channel", true),
        discarded(3, "I saw this on my channel list", "spam", "my channel", false),
        discarded(4, "see example.org", "links", "example.org", true),
        published(5, "fr33 g1fts", true),
        new DecidedPost(6, null, "c", "buy now", Outcome.PUBLISHED_UNCHECKED, null, null, true),
        new DecidedPost(7, null, "d", "too late", Outcome.EXPIRED, null, null, true),
        new DecidedPost(8, null, "a", "", Outcome.UNFUNDED, null, null, null));
  }

  static Summary write(Path folder, List<DecidedPost> posts, RunFacts runFacts) {
    try (Results results = Results.create(folder, Optional.empty(), Rules.of(Example.norms()))) {
      posts.forEach(results::add);
      return results.finish(runFacts, List.of());
    }
  }

  /** Writes a run from a process of its own. */
  public static void main(String[] args) {
    try (var progress = Progress.start("Deciding", 1)) {
      write(Path.of(args[0]), labelled(), runFacts());
      progress.step();
    }
  }
}
