package org.scripwatch.launch.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.runs.TypeUtility;
import org.scripwatch.launch.internal.console.Json;
import org.scripwatch.launch.internal.page.Numbers;
import org.scripwatch.scrip.Outcome;

/** A finished run in brief, for a program and for a person. */
public final class Summary {
  private final PostCounts tally;
  private final RunFacts closing;
  private final List<TypeUtility> types;

  Summary(PostCounts tally, RunFacts closing, List<TypeUtility> types) {
    this.types = types;
    this.tally = tally;
    this.closing = closing;
  }

  record Posts(
      long total,
      long published,
      long publishedUnchecked,
      long discarded,
      long unfunded,
      long expired) {}

  record Supply(long start, long end) {}

  /** One JSON object, as in summary.json, with no line break at its end. */
  public String json() {
    var violations = new LinkedHashMap<String, Long>();
    tally
        .byNorm(closing.normDescriptions().keySet())
        .forEach((norm, sample) -> violations.put(norm, sample.count()));
    int members = Math.max(1, closing.balances().size());
    var keys = new LinkedHashMap<String, @Nullable Object>();
    keys.put("version", 1);
    keys.put("source", closing.source());
    keys.put("posts", posts());
    keys.put("violations", violations);
    if (tally.accuracy.labelled() > 0) {
      keys.put("accuracy", tally.accuracy.keys());
    }
    if (!types.isEmpty()) {
      keys.put("types", types);
    }
    keys.put("seconds", closing.seconds());
    keys.put("postsPerSecond", closing.seconds() > 0 ? decided() / closing.seconds() : 0);
    keys.put("unitsPerToken", closing.settings().money().fee());
    keys.put("supply", new Supply(closing.supplyAtStart(), closing.supplyAtEnd()));
    keys.put(
        "distribution",
        Arrays.stream(closing.holders()).mapToDouble(n -> (double) n / members).toArray());
    keys.put("events", closing.eventsThatHappened());
    keys.put("warnings", warnings());
    keys.put("settings", closing.settingsByFlag());
    keys.put("seed", closing.seed());
    keys.put("ledgerDigest", closing.ledgerDigest());
    keys.put("balances", new TreeMap<>(closing.balances()));
    return Json.indented(keys);
  }

  /** A few lines that end with where the results are, with no line break after the last. */
  public String text(Path folder) {
    var lines = new ArrayList<String>();
    lines.add(
        Numbers.count(closing.balances().size(), "member")
            + " decided "
            + Numbers.count(decided(), "post")
            + " in "
            + Numbers.decimal(closing.seconds())
            + " s.");
    for (Headline headline : Headline.of(tally)) {
      lines.add(
          String.format(
              Locale.ROOT, "%9s  %s (%s)", headline.count(), headline.words(), headline.share()));
    }
    if (tally.accuracy.labelled() > 0) {
      Accuracy.Score score = tally.accuracy.overall();
      lines.add(
          "Against the labels: precision "
              + Numbers.percent(score.precision())
              + ", recall "
              + Numbers.percent(score.recall())
              + ".");
    }
    lines.addAll(TypeUtility.lines(types));
    lines.add(Wealth.supply(closing));
    lines.add("The results are in " + folder + "; open " + folder.resolve(Results.REPORT));
    return String.join(System.lineSeparator(), lines);
  }

  /** What the operator may want to change before the next run. The text leaves these out. */
  public List<String> warnings() {
    long found = tally.count(Outcome.DISCARDED);
    long checked = found + tally.count(Outcome.PUBLISHED);
    return BadRateAdvice.given(closing.settings(), found, checked).stream().toList();
  }

  /** An unfunded round never became a post, so it must not flatter the speed. */
  private long decided() {
    return tally.posts.count() - tally.count(Outcome.UNFUNDED);
  }

  private Posts posts() {
    return new Posts(
        tally.posts.count(),
        tally.count(Outcome.PUBLISHED),
        tally.count(Outcome.PUBLISHED_UNCHECKED),
        tally.count(Outcome.DISCARDED),
        tally.count(Outcome.UNFUNDED),
        tally.count(Outcome.EXPIRED));
  }
}
