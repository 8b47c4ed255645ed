package org.scripwatch.launch.internal.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.scripwatch.launch.internal.page.Numbers;
import org.scripwatch.launch.internal.page.Page;
import org.scripwatch.scrip.Outcome;

/** Gathers what the report's template shows. */
final class Report {
  private final PostCounts tally;
  private final RunFacts closing;

  record Norm(
      String id,
      String description,
      String posts,
      long count,
      long most,
      Sample examples,
      boolean first) {}

  record Scored(String id, String caught, String falseAlarms, String precision, String recall) {
    static Scored of(String id, Accuracy.Score score) {
      return new Scored(
          id,
          Numbers.count(score.caught()),
          Numbers.count(score.falseAlarms()),
          Numbers.percent(score.precision()),
          Numbers.percent(score.recall()));
    }
  }

  record Labels(
      Scored overall,
      List<Scored> byNorm,
      String missed,
      boolean someUnchecked,
      Sample misses,
      Sample alarms) {}

  record Fact(String name, String value) {}

  Report(PostCounts tally, RunFacts closing) {
    this.tally = tally;
    this.closing = closing;
  }

  String html(List<String> warnings) {
    var model = new HashMap<String, Object>();
    model.put("source", closing.source());
    model.put("total", Numbers.count(tally.posts.count(), "post"));
    model.put("members", Numbers.count(closing.balances().size(), "member"));
    model.put("seconds", Numbers.decimal(closing.seconds()));
    model.put("headlines", Headline.of(tally));
    model.put("warnings", warnings);
    model.put("norms", norms());
    model.put("labels", tally.accuracy.labelled() > 0 ? labels() : false);
    model.put("wealth", Wealth.of(closing));
    model.put("listed", tally.posts);
    model.put("settings", settings());
    model.put("facts", facts());
    return Page.render("Scripwatch: " + closing.source(), Report.class, "report", model);
  }

  private List<Norm> norms() {
    Map<String, String> descriptions = closing.normDescriptions();
    long most = Math.max(1, tally.count(Outcome.DISCARDED));
    var norms = new ArrayList<Norm>();
    tally
        .byNorm(descriptions.keySet())
        .forEach(
            (id, sample) ->
                norms.add(
                    new Norm(
                        id,
                        descriptions.getOrDefault(id, ""),
                        Numbers.count(sample.count(), "post"),
                        sample.count(),
                        most,
                        sample,
                        norms.isEmpty())));
    return norms;
  }

  private Labels labels() {
    return new Labels(
        Scored.of("", tally.accuracy.overall()),
        tally.accuracy.byNorm().entrySet().stream()
            .map(norm -> Scored.of(norm.getKey(), norm.getValue()))
            .toList(),
        Numbers.count(tally.misses.count()),
        tally.count(Outcome.PUBLISHED_UNCHECKED) > 0,
        tally.misses,
        tally.falseAlarms);
  }

  private List<Fact> settings() {
    return closing.settingsByFlag().entrySet().stream()
        .map(setting -> new Fact(setting.getKey(), setting.getValue()))
        .toList();
  }

  private List<Fact> facts() {
    var facts = new ArrayList<Fact>();
    closing
        .eventsThatHappened()
        .forEach(
            (name, count) ->
                facts.add(
                    new Fact(
                        name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT),
                        Numbers.count(count))));
    if (closing.seed() != null) {
      facts.add(new Fact("seed", closing.seed().toString()));
    }
    facts.add(new Fact("ledger digest", closing.ledgerDigest()));
    return facts;
  }
}
