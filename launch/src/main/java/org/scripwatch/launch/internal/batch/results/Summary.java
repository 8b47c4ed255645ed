package org.scripwatch.launch.internal.batch.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.Outcome;

/** A finished run in brief, for a program and for a person. */
public final class Summary {
  private final PostCounts counts;
  private final RunFacts runFacts;
  private final List<TypeUtility> types;

  Summary(PostCounts counts, RunFacts runFacts, List<TypeUtility> types) {
    this.types = types;
    this.counts = counts;
    this.runFacts = runFacts;
  }

  record Posts(
      long total,
      long published,
      long publishedUnchecked,
      long discarded,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long flagged,
      long unfunded,
      long expired) {}

  record Supply(long start, long end) {}

  /** One JSON object, as in summary.json, with no line break at its end. */
  public String json() {
    var violations = new LinkedHashMap<String, Long>();
    counts
        .byNorm(
            counts
                .ofLog
                .map(LogResults::violable)
                .orElse(List.copyOf(runFacts.normDescriptions().keySet())))
        .forEach((norm, sample) -> violations.put(norm, sample.count()));
    int members = Math.max(1, runFacts.balances().size());
    var keys = new LinkedHashMap<String, @Nullable Object>();
    keys.put("version", 1);
    keys.put("source", runFacts.source());
    keys.put("posts", posts());
    keys.put("violations", violations);
    counts.ofLog.ifPresent(
        log -> {
          keys.put("breaches", log.breachesByNorm());
          keys.put("conversations", log.conversations());
          keys.put("checks", log.checks());
        });
    if (counts.accuracy.labelled() > 0) {
      keys.put("accuracy", counts.accuracy.keys());
    }
    if (!types.isEmpty()) {
      keys.put("types", types);
    }
    keys.put("seconds", runFacts.seconds());
    keys.put("postsPerSecond", runFacts.seconds() > 0 ? decided() / runFacts.seconds() : 0);
    keys.put("unitsPerToken", runFacts.settings().money().fee());
    keys.put("supply", new Supply(runFacts.supplyAtStart(), runFacts.supplyAtEnd()));
    keys.put(
        "distribution",
        Arrays.stream(runFacts.holders()).mapToDouble(n -> (double) n / members).toArray());
    keys.put("events", runFacts.eventsThatHappened());
    keys.put("warnings", warnings());
    keys.put("settings", runFacts.settingsByFlag());
    keys.put("seed", runFacts.seed());
    keys.put("ledgerDigest", runFacts.ledgerDigest());
    keys.put("balances", new TreeMap<>(runFacts.balances()));
    return Json.indented(keys);
  }

  /** A few lines that end with where the results are, with no line break after the last. */
  public String text(Path folder) {
    var lines = new ArrayList<String>();
    lines.add(
        Numbers.count(runFacts.balances().size(), "member")
            + " decided "
            + Numbers.count(decided(), counts.noun())
            + " in "
            + Numbers.decimal(runFacts.seconds())
            + " s.");
    for (Headline headline : Headline.of(counts)) {
      lines.add(
          String.format(
              Locale.ROOT, "%9s  %s (%s)", headline.count(), headline.words(), headline.share()));
    }
    counts
        .ofLog
        .map(LogResults::breachesByNorm)
        .orElse(Map.of())
        .forEach(
            (norm, count) ->
                lines.add(
                    String.format(
                        Locale.ROOT,
                        "%9s  %s of %s",
                        Numbers.count(count),
                        count == 1 ? "breach" : "breaches",
                        norm)));
    if (counts.accuracy.labelled() > 0) {
      Accuracy.Score score = counts.accuracy.overall();
      lines.add(
          "Against the labels: precision "
              + Numbers.percent(score.precision())
              + ", recall "
              + Numbers.percent(score.recall())
              + ".");
    }
    lines.addAll(TypeUtility.lines(types));
    lines.add(Wealth.supply(runFacts));
    lines.add("The results are in " + folder + "; open " + folder.resolve(Results.REPORT));
    return String.join(System.lineSeparator(), lines);
  }

  /** What the operator may want to change before the next run. The text leaves these out. */
  public List<String> warnings() {
    long found =
        counts.count(Outcome.DISCARDED)
            + counts.count(Outcome.FLAGGED)
            + counts.ofLog.map(log -> log.breaches().size()).orElse(0);
    long checked =
        counts.ofLog.map(LogResults::checks).orElse(found + counts.count(Outcome.PUBLISHED));
    return BadRateAdvice.given(runFacts.settings(), found, checked).stream().toList();
  }

  /** The names of the files that hold the results. */
  public List<String> files() {
    return Results.files(counts.ofLog.isPresent());
  }

  /** An unfunded round never became a post, so it does not count towards the speed. */
  private long decided() {
    return counts.posts.count() - counts.count(Outcome.UNFUNDED);
  }

  private Posts posts() {
    return new Posts(
        counts.posts.count(),
        counts.count(Outcome.PUBLISHED),
        counts.count(Outcome.PUBLISHED_UNCHECKED),
        counts.count(Outcome.DISCARDED),
        counts.ofLog.isPresent() ? counts.count(Outcome.FLAGGED) : null,
        counts.count(Outcome.UNFUNDED),
        counts.count(Outcome.EXPIRED));
  }
}
