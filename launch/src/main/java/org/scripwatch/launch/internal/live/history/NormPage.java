package org.scripwatch.launch.internal.live.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.bank.internal.storage.history.Filter;
import org.scripwatch.bank.internal.storage.history.Queries;
import org.scripwatch.bank.internal.storage.history.Tally;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.output.conversation.Link;
import org.scripwatch.launch.internal.output.conversation.NormWords;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.Outcome;

/** One norm: in words, with how often it applied and what it found. */
final class NormPage {
  private static final int LATEST = 10;
  private static final int SAMPLED_CONVERSATIONS = 50;
  private static final int SAMPLED_MESSAGES = 100;

  private NormPage() {}

  static Map<String, Object> model(Lists lists, String id) {
    Queries queries = lists.queries;
    Optional<Rule> inForce = Rules.of(lists.epochs.norms()).find(id);
    Rule rule =
        inForce
            .or(
                () ->
                    queries
                        .findings(Filter.NONE.withNorm(id), true, Queries.NEWEST, 1)
                        .items()
                        .stream()
                        .map(lists.reading::ruleOf)
                        .findFirst())
            .orElseThrow(() -> new Missing("No norm has the id '" + Snippet.head(id, 200) + "'"));
    Query own = Query.empty().with("norm", id);
    Map<String, Long> found = queries.counts(Tally.FOUND, id, PastFinding.Kind.values().length);
    String broken =
        Words.of(rule.isObligation() ? PastFinding.Kind.BREACHED : PastFinding.Kind.VIOLATED);
    Map<String, Object> model = new HashMap<>();
    model.put("id", id);
    model.put("inForce", inForce.isPresent());
    model.put("description", rule.description());
    model.put("words", NormWords.of(rule));
    model.put("definition", Snippet.head(rule.definition(), 5000));
    model.put("use", NormUse.of(rule, queries));
    model.put(
        "sample",
        rule.appliesByEarlierMessages() && !rule.reach().spansConversations() && !isRepair(rule)
            ? sample(rule, Rules.of(lists.epochs.norms()), queries)
            : "");
    model.put("brokenWord", broken);
    model.put("broken", Numbers.count(found.getOrDefault(broken, 0L)));
    model.put(
        "undecided", Numbers.count(found.getOrDefault(Words.of(PastFinding.Kind.UNDECIDED), 0L)));
    model.put(
        "acts",
        AgentPage.rows(
            queries.counts(Tally.CONCERNED, id, LATEST),
            act -> new Link(act, ""),
            act -> lists.site.address("/posts", Query.empty().with("act", act))));
    model.put("found", lists.latest(Filter.NONE.withNorm(id), LATEST));
    model.put("findingsHref", lists.site.address("/findings", own));
    return model;
  }

  private static boolean isRepair(Rule rule) {
    return rule instanceof Expectation obligation && obligation.repairs().isPresent();
  }

  /**
   * The index cannot count for a norm that looks back, so the checker reads the last few
   * conversations.
   */
  private static String sample(Rule rule, RuleSet norms, Queries queries) {
    List<PastPost> last =
        queries.counts(Tally.CONCERNED, rule.id(), 1).keySet().stream()
            .flatMap(
                act ->
                    queries
                        .conversations(
                            Filter.NONE.withAct(act), Queries.NEWEST, SAMPLED_CONVERSATIONS)
                        .items()
                        .stream())
            .toList();
    long applied =
        last.stream().filter(message -> appliesTo(rule, norms, message, queries)).count();
    return last.isEmpty()
        ? ""
        : "Whether it applies depends on earlier messages. It did to "
            + (applied == 0 ? "none" : Numbers.count(applied))
            + " of the last messages with its act in the last "
            + Numbers.count(last.size(), "conversation")
            + ".";
  }

  private static boolean appliesTo(Rule rule, RuleSet norms, PastPost message, Queries queries) {
    String id = message.conversation();
    List<Message> before = new ArrayList<>();
    long time = Long.MIN_VALUE;
    for (PastPost one :
        queries.messagesOf(
            id, queries.placesBefore(id, message.post(), SAMPLED_MESSAGES), SAMPLED_MESSAGES + 1)) {
      time = Math.max(time, one.time().orElse(0));
      if (one.post() == message.post()
          || (one.post() < message.post() && one.outcome() != Outcome.DISCARDED)) {
        before.add(one.readBy(norms).asMessageAt(time));
      }
    }
    return !rule.judge(new Transcript(before), before.size() - 1, 0).isEmpty();
  }
}
