package org.scripwatch.launch.internal.live.web;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.bank.internal.replica.overview.Debt;
import org.scripwatch.bank.internal.replica.overview.Envelope;
import org.scripwatch.bank.internal.replica.overview.ObligationCounts;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.Overview.Account;
import org.scripwatch.bank.internal.replica.overview.SettledPost;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.live.history.Owed;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.scrip.internal.rules.Wait;
import org.scripwatch.scrip.internal.settings.Money;

/** What the {@code status} command shows: the live page's facts, as JSON or as lines of text. */
public final class Status {
  private static final int LISTED_POSTS = 5;

  private final Founding.Charter charter;
  private final Money money;
  private final BankHealth bankers;
  private final Overview overview;
  private final String source;
  private final boolean isRunning;
  private final Optional<Judging> judging;

  /** Asks a banker now, and throws {@link CommunityException} if none answers. */
  public Status(Figures view) {
    charter = view.founding().charter();
    isRunning = view.running().isPresent();
    money = charter.settings().money();
    Figures.Answer answer = view.ask().orElse(null);
    bankers = view.bankers();
    if (answer == null) {
      throw new CommunityException(
          "no banker gives its figures" + bankers.trouble().map(why -> "; " + why).orElse(""));
    }
    overview = answer.overview();
    source = answer.banker();
    judging = view.judging(overview);
  }

  static String explain(Wait reason) {
    return switch (reason) {
      case TOKEN -> "waiting for its poster to earn a token";
      case VOLUNTEER -> "waiting for a member who will monitor it";
    };
  }

  /**
   * The status in the form that {@link org.scripwatch.launch.internal.output.Json} writes. Amounts
   * are in units.
   */
  public Map<String, Object> json() {
    Map<String, Integer> balances = new LinkedHashMap<>();
    overview.accounts().forEach(account -> balances.put(account.member(), account.balance()));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", charter.name());
    json.put("running", isRunning);
    json.put("healthy", bankers.trouble().isEmpty());
    json.put("bankers", bankers.all());
    json.put("source", source);
    json.put("position", overview.position());
    json.put("balances", balances);
    json.put("supply", overview.supply());
    json.put("unitsPerToken", money.fee());
    json.put("away", names(Account::away));
    json.put("suspended", names(Account::suspended));
    json.put("waitingFor", byWord(overview.waitingFor()));
    json.put("waiting", overview.waiting());
    json.put("outcomes", byWord(overview.outcomes()));
    json.put("incidents", byWord(overview.incidents()));
    json.put("violations", overview.violations());
    json.put("breaches", overview.breaches());
    json.put("obligations", overview.obligations());
    judging.map(Judging::json).ifPresent(json::putAll);
    json.put("feed", overview.feed());
    return json;
  }

  /**
   * The status as lines for a person. Names and evidence are as their authors wrote them, control
   * characters too.
   */
  public List<String> lines() {
    List<String> lines =
        new ArrayList<>(
            isRunning ? bankers.notices() : List.of("No node is running from this folder."));
    judging.map(Judging::notices).ifPresent(lines::addAll);
    lines.add(
        "%s: %s with %s tokens in all, according to %s"
            .formatted(
                charter.name(),
                Numbers.count(overview.accounts().size(), "member"),
                tokens(overview.supply()),
                source));

    lines.add("Settled: " + counts(overview.outcomes()));
    lines.add("Violations: " + Numbers.byName(overview.violations()));
    if (charter.messages().isPresent()) {
      lines.addAll(obligations());
    }
    judging.map(Judging::lines).ifPresent(lines::addAll);
    lines.add("Waiting for: " + counts(overview.waitingFor()));
    overview.waiting().stream()
        .limit(LISTED_POSTS)
        .map(w -> "  post " + w.post() + " by " + w.poster() + " is " + explain(w.reason()))
        .forEach(lines::add);
    lines.add("Incidents: " + counts(overview.incidents()));
    lines.add("Latest posts:" + (overview.feed().isEmpty() ? " none" : ""));
    overview.feed().stream().limit(LISTED_POSTS).map(Status::line).forEach(lines::add);
    if (isRunning) {
      lines.add("Bankers:");
    }
    for (BankHealth.Banker banker : bankers.all()) {
      String detail = banker.working() ? " at block " + banker.height() : ": " + banker.reason();
      lines.add("  " + banker.name() + " is " + banker.condition() + detail);
    }
    lines.add("Tokens:");
    overview.accounts().stream().map(this::line).forEach(lines::add);
    return lines;
  }

  private List<String> obligations() {
    List<String> lines =
        new ArrayList<>(List.of("Breaches: " + Numbers.byName(overview.breaches())));
    overview.obligations().breached().stream()
        .limit(LISTED_POSTS)
        .forEach(one -> lines.add(line(one.debt(), "owed")));
    List<ObligationCounts.Open> open = overview.obligations().open();
    lines.add("Open obligations:" + (open.isEmpty() ? " none in sight" : ""));
    open.stream()
        .limit(LISTED_POSTS)
        .forEach(one -> lines.add(line(one.debt(), "owes") + ", " + Owed.due(one.millisLeft())));
    return lines;
  }

  private static String line(Debt debt, String verb) {
    return "  %s: %s %s %s%s in %s"
        .formatted(
            debt.norm(),
            Owed.debtor(debt),
            verb,
            Owed.what(debt),
            to(debt.creditors()),
            debt.conversation());
  }

  private static String to(List<String> names) {
    return names.isEmpty() ? "" : " to " + String.join(", ", names);
  }

  private static String line(SettledPost post) {
    Envelope message = post.message();
    return ("  post " + post.post() + " by " + post.poster())
        + (message == null
            ? ""
            : " (" + message.act() + to(message.to()) + " in " + message.conversation() + ")")
        + (": " + Words.of(post.outcome()))
        + (post.norm().isEmpty() ? "" : " for " + post.norm())
        + (post.text().evidence().isEmpty() ? "" : " (\"" + post.text().evidence() + "\")");
  }

  private String line(Account account) {
    return "%8s  %s%s%s"
        .formatted(
            tokens(account.balance()),
            account.member(),
            account.away() ? " (away)" : "",
            account.suspended() ? " (suspended)" : "");
  }

  private String tokens(long units) {
    return Numbers.decimal(money.tokens(units));
  }

  private List<String> names(Predicate<Account> named) {
    return overview.accounts().stream().filter(named).map(Account::member).toList();
  }

  private static String counts(Map<? extends Enum<?>, Long> counts) {
    return Numbers.byName(byWord(counts));
  }

  private static Map<String, Long> byWord(Map<? extends Enum<?>, Long> counts) {
    Map<String, Long> words = new LinkedHashMap<>();
    counts.forEach((key, count) -> words.put(Words.of(key), count));
    return words;
  }
}
