package org.scripwatch.launch.internal.live.history;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.ObligationCounts;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.bank.internal.storage.history.Tally;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.page.Numbers;

/** One agent, and the list of all. */
final class AgentPage {
  private static final int MOST_ROWS = 50;
  private static final int MOST_AGENTS = 500;
  private static final int LATEST = 10;

  /** A row of a table, whose counts lead to what they count. */
  record Row(Link name, List<Link> counts) {}

  private final Lists lists;
  private final Queries queries;
  private final Site site;

  AgentPage(Lists lists) {
    this.lists = lists;
    queries = lists.queries;
    site = lists.site;
  }

  /** Those who broke most first, and then those who sent most. */
  Map<String, Object> all() {
    List<String> names =
        Stream.of(Tally.BROKE, Tally.SENT, Tally.GOT_FROM)
            .flatMap(tally -> queries.sums(tally, MOST_AGENTS + 2).keySet().stream())
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    return Map.of(
        "isCut",
        names.size() > MOST_AGENTS,
        "most",
        MOST_AGENTS,
        "rows",
        names.stream()
            .limit(MOST_AGENTS)
            .map(
                name ->
                    new Row(
                        site.agent(name),
                        List.of(
                            count(queries.sum(Tally.SENT, name), ""),
                            count(queries.sum(Tally.GOT_FROM, name), ""),
                            count(
                                queries.sum(Tally.BROKE, name),
                                site.address("/findings", Query.empty().with("by", name))))))
            .toList());
  }

  Map<String, Object> one(String name, Optional<Overview> figures) {
    Optional<Overview.Account> account =
        figures.stream()
            .flatMap(all -> all.accounts().stream())
            .filter(own -> own.member().equals(name))
            .findFirst();
    long sent = queries.sum(Tally.SENT, name);
    long got = queries.sum(Tally.GOT_FROM, name);
    if (sent + got == 0 && account.isEmpty()) {
      throw new Missing(
          "No agent called '" + Snippet.head(name, 200) + "' has sent or got anything");
    }
    Query own = Query.empty().with("agent", name);
    Query against = Query.empty().with("by", name);
    Map<String, Object> model = new HashMap<>();
    model.put("agent", name);
    model.put("sent", Numbers.count(sent));
    model.put("got", Numbers.count(got));
    model.put("broke", Numbers.count(queries.sum(Tally.BROKE, name)));
    model.put(
        "tokens",
        account
            .map(held -> Numbers.decimal(site.founding().settings().money().tokens(held.balance())))
            .orElse(""));
    model.put(
        "acts",
        rows(
            queries.counts(Tally.SENT, name, MOST_ROWS),
            act -> new Link(act, ""),
            act -> site.address("/posts", own.with("act", act))));
    model.put(
        "norms",
        rows(
            queries.counts(Tally.BROKE, name, MOST_ROWS),
            site::norm,
            norm -> site.address("/findings", against.with("norm", norm))));
    model.put("partners", partners(name));
    model.put("found", lists.latest(Filter.NONE.withBy(name), LATEST));
    model.put("findingsHref", site.address("/findings", against));
    model.put(
        "conversationRows",
        lists.conversations(
            queries.conversations(Filter.NONE.withAgent(name), Queries.NEWEST, LATEST).items(),
            false));
    model.put("conversationsHref", site.address("/conversations", own));
    model.put("postsHref", site.address("/posts", own));
    model.put("sighted", figures.isPresent());
    model.put(
        "open",
        figures.stream()
            .flatMap(all -> all.obligations().open().stream())
            .filter(open -> open.debt().debtor().equals(name))
            .map(open -> Owed.of(open, site))
            .toList());
    model.put(
        "unexamined",
        figures
            .map(all -> all.obligations().deadlines())
            .filter(count -> count > ObligationCounts.EXAMINED)
            .map(count -> ObligationCounts.EXAMINED + " of the community's " + Numbers.count(count))
            .orElse(""));
    return model;
  }

  private List<Row> partners(String name) {
    Map<String, Long> to = queries.counts(Tally.SENT_TO, name, Integer.MAX_VALUE);
    Map<String, Long> from = queries.counts(Tally.GOT_FROM, name, Integer.MAX_VALUE);
    return Stream.concat(to.keySet().stream(), from.keySet().stream())
        .distinct()
        .sorted(
            Comparator.comparingLong(
                other -> -to.getOrDefault(other, 0L) - from.getOrDefault(other, 0L)))
        .limit(MOST_ROWS)
        .map(
            other ->
                new Row(
                    site.agent(other),
                    List.of(
                        count(to.getOrDefault(other, 0L), ""),
                        count(from.getOrDefault(other, 0L), ""))))
        .toList();
  }

  static List<Row> rows(
      Map<String, Long> counts, Function<String, Link> name, UnaryOperator<String> address) {
    return counts.entrySet().stream()
        .map(
            one ->
                new Row(
                    name.apply(one.getKey()),
                    List.of(count(one.getValue(), address.apply(one.getKey())))))
        .toList();
  }

  private static Link count(long count, String href) {
    return new Link(Numbers.count(count), count == 0 ? "" : href);
  }
}
