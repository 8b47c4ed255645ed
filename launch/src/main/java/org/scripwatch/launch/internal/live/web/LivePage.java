package org.scripwatch.launch.internal.live.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.replica.overview.Debt;
import org.scripwatch.bank.internal.replica.overview.Obligations;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.Overview.Account;
import org.scripwatch.bank.internal.replica.overview.SettledPost;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.input.internal.Words;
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

  record Settled(SettledPost settled, String word, String when) {}

  /** An open obligation or a breach. Only a breach has a monitor. */
  record Owing(Debt debt, String who, String what, String monitor, String when) {
    Owing(Debt debt, String monitor, String when) {
      this(debt, Phrases.debtor(debt), Phrases.owed(debt), monitor, when);
    }
  }

  record Waiting(long post, String poster, String why) {}

  record Holder(Account account, String tokens) {}

  /** A name can hold what HTML cannot, so the form carries it percent-encoded. */
  record Choice(String name, String value) {}

  private final CommunityView view;
  private final PostBox box;
  private final Founding.Charter charter;
  private final Forecast forecast;

  LivePage(CommunityView view, PostBox box) {
    this.view = view;
    this.box = box;
    charter = view.node().founding().charter();
    forecast = new Forecast(charter.settings());
  }

  String whole(String token) {
    return Page.renderScripted(
        charter.name() + " · Scripwatch", LivePage.class, "live", model(token));
  }

  /** The page without its layout, from which the script takes the parts that have changed. */
  String parts(String token) {
    return Page.fill(LivePage.class, "live", model(token));
  }

  private Map<String, Object> model(String token) {
    Map<String, Object> model = new HashMap<>();
    model.put("sighted", false);
    view.recent().ifPresent(answer -> add(answer, model));
    BankHealth bankers = view.bankers();
    model.put("token", token);
    model.put("name", charter.name());
    model.put("bankers", bankers);
    model.put("notices", bankers.notices());
    model.put("takesMessages", charter.messages().isPresent());
    model.put("sent", box.sent());
    model.put("hasOutboxes", view.node().founding().hasOutboxes());
    model.put(
        "choices",
        view.node().localMembers().stream().map(name -> new Choice(name, Line.of(name))).toList());
    return model;
  }

  private void add(CommunityView.Answer answer, Map<String, Object> model) {
    Overview overview = answer.overview();
    Money money = charter.settings().money();
    long waitingPosts = overview.waitingFor().values().stream().mapToLong(n -> n).sum();
    Map<Outcome, Long> outcomes = new TreeMap<>(overview.outcomes());
    // Real posts wait for a token, so none ends unfunded.
    outcomes.remove(Outcome.UNFUNDED);
    if (charter.messages().filter(MessageRules::flags).isEmpty()) {
      outcomes.remove(Outcome.FLAGGED);
    }
    addNorms(overview, model);
    model.put("sighted", true);
    Judging.of(view.node(), overview).ifPresent(judging -> model.put("judging", judging));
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
    model.put(
        "feed",
        overview.feed().stream()
            .map(post -> new Settled(post, Words.of(post.outcome()), Phrases.time(post.time())))
            .toList());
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

  private void addNorms(Overview overview, Map<String, Object> model) {
    Obligations obligations = overview.obligations();
    model.put("norms", NormCount.of(view.node().epochs().norms(), overview));
    model.put(
        "breachCount",
        Numbers.count(overview.breaches().values().stream().mapToLong(n -> n).sum()));
    model.put(
        "breaches",
        obligations.breached().stream()
            .map(one -> new Owing(one.debt(), one.monitor(), Phrases.time(one.time())))
            .toList());
    model.put(
        "open",
        obligations.open().stream()
            .map(one -> new Owing(one.debt(), "", Phrases.due(one.millisLeft())))
            .toList());
    model.put("moreDeadlines", obligations.deadlines() > Obligations.EXAMINED);
    model.put("examined", Obligations.EXAMINED);
    model.put("deadlines", Numbers.count(obligations.deadlines()));
    model.put("remembered", Numbers.count(obligations.conversations(), "conversation"));
    model.put("talks", Talk.in(overview.feed()));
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
