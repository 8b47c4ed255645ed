package org.scripwatch.launch.internal.live.web;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.Overview.Account;
import org.scripwatch.input.internal.Words;
import org.scripwatch.scrip.internal.settings.Money;

/** The community's figures in Prometheus's text format. No label holds a member's name. */
final class Metrics {
  static final String TYPE = "text/plain; version=0.0.4";

  private final StringBuilder text = new StringBuilder();

  private Metrics() {}

  /** Figures that no banker gives are left out, since a zero would look like a counter's reset. */
  static String of(Figures view) {
    Metrics metrics = new Metrics();
    metrics.add(view.bankers());
    Money money = view.founding().settings().money();
    view.recent()
        .map(Figures.Answer::overview)
        .ifPresent(
            overview -> {
              metrics.add(overview, money);
              metrics.add(NormCount.of(view.norms(), overview));
              view.judging(overview).ifPresent(metrics::add);
            });
    return metrics.text.toString();
  }

  private void add(BankHealth bankers) {
    single("healthy", "1 if the bank can settle posts.", bankers.trouble().isEmpty() ? 1 : 0);
    byBanker("banker_working", "1 if it leads or follows.", bankers, b -> b.working() ? 1 : 0);
    byBanker(
        "banker_height", "Its last block, or 0 if silent.", bankers, BankHealth.Banker::height);
  }

  private void add(Overview overview, Money money) {
    single("members", "Members, those who are away included.", overview.accounts().size());
    single("members_away", "Members who are not called.", count(overview, Account::away));
    single(
        "members_suspended", "Members who may not monitor.", count(overview, Account::suspended));
    single(
        "members_without_fee",
        "Members who hold less than one token.",
        count(overview, account -> account.balance() < money.fee()));
    single("supply_tokens", "The tokens that all members hold.", money.tokens(overview.supply()));
    head("posts_waiting", "gauge", "Posts that cannot move.");
    each("posts_waiting", "reason", overview.waitingFor());
    head("posts_total", "counter", "Settled posts.");
    each("posts_total", "outcome", overview.outcomes());
    single(
        "conversations",
        "Conversations that the bank remembers.",
        overview.obligations().conversations());
    single(
        "deadlines",
        "Obligations yet to be checked, met or not.",
        overview.obligations().deadlines());
    head("incidents_total", "counter", "Events off a post's usual path.");
    each("incidents_total", "incident", overview.incidents());
  }

  /** A norm that was never broken counts 0, so that a monitoring system sees its first rise. */
  private void add(List<NormCount> norms) {
    head("violations_total", "counter", "Posts and messages that were proved to break a norm.");
    norms.forEach(norm -> sample("violations_total" + label("norm", norm.id()), norm.violations()));
    head("breaches_total", "counter", "Obligations that were not met in time.");
    norms.forEach(norm -> sample("breaches_total" + label("norm", norm.id()), norm.breaches()));
  }

  private void add(Judging judging) {
    byNode(
        "backlog", "gauge", "Messages that have no outcome yet.", judging, Judging.OfNode::backlog);
    byNode(
        "unjudged_total",
        "counter",
        "Messages that will never be judged.",
        judging,
        Judging.OfNode::unjudged);
    byNode(
        "gaps_total", "counter", "Gaps in the containers' records.", judging, Judging.OfNode::gaps);
    byNode(
        "undecided_total",
        "counter",
        "Findings that would rest on a gap.",
        judging,
        Judging.OfNode::undecided);
    single(
        "containers_stalled",
        "Containers that are silent, but have not stopped.",
        judging.stalled().size());
    single(
        "checks_at_home_ratio",
        "The share of checks made on the sender's own node.",
        judging.shareAtHome());
  }

  private void byNode(
      String name,
      String type,
      String help,
      Judging judging,
      ToLongFunction<Judging.OfNode> value) {
    head(name, type, help);
    judging
        .nodes()
        .forEach(node -> sample(name + label("node", node.name()), value.applyAsLong(node)));
  }

  private static long count(Overview overview, Predicate<Account> counted) {
    return overview.accounts().stream().filter(counted).count();
  }

  private void single(String name, String help, Number value) {
    head(name, "gauge", help);
    sample(name, value);
  }

  private void byBanker(
      String name, String help, BankHealth bankers, ToLongFunction<BankHealth.Banker> value) {
    head(name, "gauge", help);
    bankers.all().forEach(b -> sample(name + label("banker", b.name()), value.applyAsLong(b)));
  }

  private void each(String name, String label, Map<? extends Enum<?>, Long> counts) {
    counts.forEach((key, count) -> sample(name + label(label, Words.of(key)), count));
  }

  private static String label(String name, String value) {
    String escaped = value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return "{" + name + "=\"" + escaped + "\"}";
  }

  private void head(String name, String type, String help) {
    text.append("# HELP scripwatch_" + name + " " + help + "\n");
    text.append("# TYPE scripwatch_" + name + " " + type + "\n");
  }

  private void sample(String series, Number value) {
    text.append("scripwatch_" + series + " " + value + "\n");
  }
}
