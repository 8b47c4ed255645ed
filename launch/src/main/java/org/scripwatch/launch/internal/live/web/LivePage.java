package org.scripwatch.launch.internal.live.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.scripwatch.bank.internal.replica.overview.Envelope;
import org.scripwatch.bank.internal.replica.overview.ObligationCounts;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.Overview.Account;
import org.scripwatch.bank.internal.replica.overview.SettledPost;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.EntryTimes;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.live.history.HistoryPages;
import org.scripwatch.launch.internal.live.history.NormUse;
import org.scripwatch.launch.internal.live.history.Owed;
import org.scripwatch.launch.internal.live.history.Site;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.page.BalanceChart;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.launch.internal.output.page.Page;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Money;

/** Fills the live page's templates. All text is escaped here, and the script builds no markup. */
final class LivePage {
  private static final int MOST_ACCOUNTS = 500;

  record Count(String word, String label, String count) {}

  /** A post of the feed. Its address is that of all of it. */
  record Settled(
      SettledPost settled,
      String word,
      String when,
      String href,
      Link author,
      List<Link> conversations,
      boolean hasText) {}

  record Norm(NormCount count, Link name, NormUse use) {}

  record Waiting(long post, String poster, String why) {}

  record Holder(Account account, String tokens) {}

  /** A name can hold what HTML cannot, so the form carries it percent-encoded. */
  record Choice(String name, String value) {}

  private final Figures view;
  private final Site site;
  private final Optional<HistoryPages> history;
  private final Optional<PostBox> box;
  private final Founding.Charter charter;
  private final Forecast forecast;

  LivePage(Figures view, Site site, Optional<HistoryPages> history, Optional<PostBox> box) {
    this.view = view;
    this.site = site;
    this.history = history;
    this.box = box;
    charter = view.founding().charter();
    forecast = new Forecast(charter.settings());
  }

  String whole(String token) {
    return Page.served(
        charter.name() + " · Scripwatch", parts(token), Page.resource(LivePage.class, "live.js"));
  }

  /** The page without its layout, from which the script takes the parts that have changed. */
  String parts(String token) {
    return Page.fill(LivePage.class, "live", model(token));
  }

  private Map<String, Object> model(String token) {
    Map<String, Object> model = new HashMap<>();
    BankHealth bankers = view.bankers();
    Optional<Figures.Answer> answer = view.recent();
    HistoryPages.Summary past =
        history.map(HistoryPages::summary).orElse(HistoryPages.Summary.without(List.of()));
    List<String> notices = new ArrayList<>(box.isPresent() ? bankers.notices() : List.of());
    model.put("sighted", false);
    answer.ifPresent(
        given -> {
          add(given, model);
          addNorms(given.overview(), past, model);
          view.judging(given.overview())
              .ifPresent(
                  judging -> {
                    model.put("judging", judging);
                    notices.addAll(judging.notices());
                  });
        });
    new TreeMap<>(past.norms())
        .forEach(
            (id, use) -> {
              if (use.isBlind()) {
                notices.add(
                    "The norm "
                        + id
                        + " may be blind, since it cannot read a field; see Norms below");
              }
            });
    model.put("token", token);
    model.put("community", site.tag());
    model.put("tabs", site.tabs("/"));
    model.put("name", charter.name());
    model.put("bankers", bankers);
    model.put("notices", notices);
    model.put("past", past);
    model.put("hasHistory", history.isPresent());
    model.put("isRunning", box.isPresent());
    model.put("takesMessages", charter.messages().isPresent());
    model.put("sent", box.map(PostBox::sent).orElse(List.of()));
    model.put("hasOutboxes", view.founding().hasOutboxes());
    model.put(
        "choices",
        view.running().stream()
            .flatMap(node -> node.localMembers().stream())
            .map(name -> new Choice(name, Line.of(name)))
            .toList());
    return model;
  }

  private Settled settled(SettledPost post) {
    Envelope message = post.message();
    boolean hasText = message == null || message.hasText();
    return new Settled(
        post,
        Words.of(post.outcome()),
        site.times().of(EntryTimes.known(post.time())),
        site.post(post.post()),
        site.agent(post.poster()),
        message == null
            ? List.of()
            : List.of(site.conversation(message.conversation(), post.post())),
        hasText);
  }

  private void add(Figures.Answer answer, Map<String, Object> model) {
    Overview overview = answer.overview();
    Money money = charter.settings().money();
    long waitingPosts = overview.waitingFor().values().stream().mapToLong(n -> n).sum();
    Map<Outcome, Long> outcomes = new TreeMap<>(overview.outcomes());
    // Real posts wait for a token, so none ends unfunded.
    outcomes.remove(Outcome.UNFUNDED);
    if (charter.messages().filter(MessageRules::flags).isEmpty()
        && outcomes.getOrDefault(Outcome.FLAGGED, 0L) == 0) {
      outcomes.remove(Outcome.FLAGGED);
    }
    model.put("sighted", true);
    model.put("source", answer.banker());
    model.put("members", Numbers.count(overview.accounts().size(), "member"));
    model.put("supply", Numbers.decimal(money.tokens(overview.supply())));
    model.put("threshold", Numbers.decimal(money.tokens(money.threshold())));
    model.put("outcomes", counts(outcomes));
    model.put("incidents", counts(overview.incidents()));
    model.put("waitingPosts", Numbers.count(waitingPosts));
    model.put("moreWaiting", waitingPosts > overview.waiting().size());
    model.put(
        "waiting",
        overview.waiting().stream()
            .map(post -> new Waiting(post.post(), post.poster(), Status.explain(post.reason())))
            .toList());
    model.put("feed", overview.feed().stream().map(this::settled).toList());
    Forecast.Shares predicted = forecast.of(overview);
    List<Integer> balances = overview.accounts().stream().map(Overview.Account::balance).toList();
    model.put("spread", BalanceChart.of(balances, money, predicted.byUnits(), predicted.refusal()));
    model.put("moreHolders", overview.accounts().size() > MOST_ACCOUNTS);
    model.put(
        "holders",
        overview.accounts().stream()
            .limit(MOST_ACCOUNTS)
            .map(account -> new Holder(account, Numbers.decimal(money.tokens(account.balance()))))
            .toList());
  }

  private void addNorms(Overview overview, HistoryPages.Summary past, Map<String, Object> model) {
    ObligationCounts obligations = overview.obligations();
    model.put(
        "norms",
        NormCount.of(view.norms(), overview).stream()
            .map(
                count ->
                    new Norm(
                        count,
                        site.norm(count.id()),
                        past.norms().getOrDefault(count.id(), NormUse.UNKNOWN)))
            .toList());
    model.put(
        "breachCount",
        Numbers.count(overview.breaches().values().stream().mapToLong(n -> n).sum()));
    model.put("breaches", obligations.breached().stream().map(one -> Owed.of(one, site)).toList());
    model.put("open", obligations.open().stream().map(one -> Owed.of(one, site)).toList());
    model.put("moreDeadlines", obligations.deadlines() > ObligationCounts.EXAMINED);
    model.put("examined", ObligationCounts.EXAMINED);
    model.put("deadlines", Numbers.count(obligations.deadlines()));
  }

  private static List<Count> counts(Map<? extends Enum<?>, Long> counts) {
    return counts.entrySet().stream()
        .map(
            count -> {
              String word = Words.of(count.getKey());
              return new Count(word, word.replace('-', ' '), Numbers.count(count.getValue()));
            })
        .toList();
  }
}
