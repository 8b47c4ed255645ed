package org.scripwatch.launch.internal.live.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.bank.internal.storage.history.Tally;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.conversation.Times;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.scrip.Outcome;

/** The three searches: for findings, conversations and posts. They share one form. */
final class SearchPage {
  private static final int IN_A_PAGE = 50;
  private static final int FINDINGS_OF_A_POST = 3;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]");

  record Choice(String word, boolean chosen) {}

  private final Lists lists;
  private final String path;
  private final Query query;

  SearchPage(Lists lists, String path, Query query) {
    this.lists = lists;
    this.path = path;
    this.query = query;
  }

  /** A mistake in the form is shown beside it, so that what was typed stays. */
  Map<String, Object> model() {
    Map<String, Object> model = form();
    try {
      addResults(model, filter(), query.number("before", Queries.NEWEST));
    } catch (BadInputException e) {
      model.put("mistake", String.valueOf(e.getMessage()));
    }
    return model;
  }

  private Map<String, Object> form() {
    Map<String, Object> model =
        new HashMap<>(
            Map.of(
                "action",
                path,
                "mistake",
                "",
                "older",
                "",
                "newest",
                "",
                "isEmpty",
                false,
                "found",
                List.of(),
                "conversationRows",
                List.of(),
                "posted",
                List.of()));
    Map<String, String> typed = new HashMap<>();
    Stream.of("id", "agent", "by", "act", "since", "until", "text")
        .forEach(name -> typed.put(name, query.text(name)));
    model.put("typed", typed);
    model.put(
        "norms",
        choices(
            "norm",
            Stream.concat(
                Rules.of(lists.epochs.norms()).all().stream().map(Rule::id),
                lists.queries.sums(Tally.FOUND, 1000).keySet().stream())));
    model.put(
        "outcomes",
        choices(
            "outcome",
            Stream.concat(Stream.of(PastFinding.Kind.values()), Stream.of(Outcome.values()))
                .map(Words::of)));
    model.put("acts", lists.queries.counts(Tally.ALL, "", 50).keySet());
    return model;
  }

  private List<Choice> choices(String name, Stream<String> words) {
    String chosen = query.text(name);
    return Stream.concat(words, Stream.of(chosen))
        .distinct()
        .filter(word -> !word.isEmpty())
        .map(word -> new Choice(word, word.equals(chosen)))
        .toList();
  }

  private Filter filter() {
    String text = query.text("text").strip();
    if (!text.isEmpty() && !WORD.matcher(text).find()) {
      throw new BadInputException(
          "text", "the search goes by words, so it needs a letter or a digit");
    }
    long now = System.currentTimeMillis();
    Times times = lists.site.times();
    return new Filter(
        query.text("id"),
        query.text("agent"),
        query.text("by"),
        query.text("act").strip(),
        query.text("norm"),
        query.text("outcome"),
        times.read(query.text("since"), "since", false, now),
        times.read(query.text("until"), "until", true, now),
        text);
  }

  private void addResults(Map<String, Object> model, Filter filter, long before) {
    Queries.Part<?> part;
    if (path.equals("/findings")) {
      Queries.Part<PastFinding> findings = lists.queries.findings(filter, true, before, IN_A_PAGE);
      model.put("found", lists.findings(findings.items()));
      part = findings;
    } else if (path.equals("/conversations")) {
      Queries.Part<PastPost> messages = lists.queries.conversations(filter, before, IN_A_PAGE);
      model.put(
          "conversationRows",
          lists.conversations(
              messages.items(), !filter.withConversation("").withAgent("").equals(Filter.NONE)));
      part = messages;
    } else {
      Queries.Part<PastPost> posts = lists.queries.posts(filter, before, IN_A_PAGE);
      model.put(
          "posted",
          posts.items().stream()
              .map(post -> lists.post(post, lists.reading.briefly(post), FINDINGS_OF_A_POST))
              .toList());
      part = posts;
    }
    model.put("isEmpty", part.items().isEmpty() && part.next().isEmpty());
    part.next()
        .ifPresent(
            next -> model.put("older", lists.site.address(path, query.with("before", next))));
    if (before != Queries.NEWEST) {
      model.put("newest", lists.site.address(path, query.with("before", "")));
    }
  }
}
