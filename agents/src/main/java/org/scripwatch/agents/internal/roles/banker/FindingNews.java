package org.scripwatch.agents.internal.roles.banker;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.scripwatch.bank.internal.replica.news.News;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.ontology.Finding;

/**
 * Works out the findings of a block, and whom each concerns: once, however many subscribers ask.
 */
final class FindingNews {
  private record Found(Finding finding, Set<String> parties) {}

  private final Ledger ledger;
  private final Supplier<Epochs> epochs;
  private final SortedMap<Integer, Found> found = new TreeMap<>();
  private long block;

  FindingNews(Ledger ledger, Supplier<Epochs> epochs) {
    this.ledger = ledger;
    this.epochs = epochs;
  }

  /**
   * Those that concern an agent, by their places among the block's notices. The block must be in
   * the ledger.
   */
  SortedMap<Integer, Finding> concerning(String agent, News news) {
    if (news.block() != block) {
      found.clear();
      news.violations()
          .forEach(
              (index, decided) ->
                  found.put(index, of(ledger.posts().of(new Ledger.Dated(decided, news.block())))));
      for (News.Item item : news.items()) {
        if (item.notice() instanceof Notice.Breached breach) {
          found.put(item.index(), of(breach));
        }
      }
      block = news.block();
    }
    SortedMap<Integer, Finding> own = new TreeMap<>();
    found.forEach(
        (index, one) -> {
          if (one.parties().contains(agent)) {
            own.put(index, one.finding());
          }
        });
    return own;
  }

  private static Found of(PastPost post) {
    Set<String> parties = new HashSet<>(post.to());
    parties.add(post.from());
    return new Found(
        new Finding(
            post.post(),
            requireNonNull(post.violation()).norm(),
            Finding.Outcome.valueOf(post.outcome().name()),
            post.from(),
            Strings.emptyToNull(post.conversation())),
        parties);
  }

  private Found of(Notice.Breached breach) {
    Rule rule = Rules.of(epochs.get().normsFor(breach.post())).find(breach.norm()).orElseThrow();
    return new Found(
        new Finding(
            breach.post(),
            breach.norm(),
            Finding.Outcome.BREACHED,
            rule.culprit(breach.member(), breach.receiverUnder(rule)).orElse(null),
            breach.conversation()),
        Set.copyOf(breach.parties()));
  }
}
