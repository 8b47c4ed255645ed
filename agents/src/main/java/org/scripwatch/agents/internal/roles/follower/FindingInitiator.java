package org.scripwatch.agents.internal.roles.follower;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.NewsPosition;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.ontology.Finding;

/**
 * Holds a subscription to one agent's findings with a banker of each community on the platform.
 * When that ends, it goes on with another from where it was.
 */
public final class FindingInitiator extends Role {
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 2000;
  private static final long ANSWER_MILLIS = 3000;
  private static final long PATIENCE_MILLIS = 15_000;

  /** The subscription in one community. */
  private static final class Feed {
    @Nullable ACLMessage request;
    Optional<NewsPosition> position = Optional.empty();
    boolean isAgreed;
    long askedAt;
    int attempts;
  }

  private final String party;
  private final Consumer<Finding> handler;
  private final Runnable onAgreement;
  private final Consumer<String> warnings;
  private final Map<String, Feed> feeds = new HashMap<>();
  private long pauseMillis = FIRST_PAUSE_MILLIS;
  private long searchAt = now();
  private long warnAt = now() + PATIENCE_MILLIS;
  private String obstacle = "the DF lists no banker";

  /** Tells {@code warnings} when it has long been without a subscription. */
  public FindingInitiator(
      String party,
      Consumer<Finding> handler,
      Runnable onAgreement,
      Consumer<String> warnings,
      Consumer<RuntimeException> failures) {
    super(
        new MessageTemplate(
            (MessageTemplate.MatchExpression)
                message -> String.valueOf(message.getConversationId()).startsWith("concerns-")),
        failures);
    this.party = party;
    this.handler = handler;
    this.onAgreement = onAgreement;
    this.warnings = warnings;
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    Feed feed =
        feeds.values().stream()
            .filter(
                one ->
                    one.request != null
                        && one.request.getConversationId().equals(message.getConversationId()))
            .findFirst()
            .orElse(null);
    if (feed == null) {
      return;
    }
    Optional<NewsPosition> position = SubscriptionMessages.positionOf(message);
    if (message.getPerformative() == ACLMessage.AGREE) {
      feed.isAgreed = true;
      feed.position = feed.position.or(() -> position);
      pauseMillis = FIRST_PAUSE_MILLIS;
      onAgreement.run();
    } else if (message.getPerformative() != ACLMessage.INFORM) {
      obstacle = Replies.reason(message);
      feed.request = null;
      feed.isAgreed = false;
      feed.position = position.or(() -> feed.position);
    } else if (position.isPresent()
        && feed.position.map(known -> known.isBefore(position.get())).orElse(true)) {
      // A banker that has restarted repeats its last few.
      feed.position = position;
      handler.accept(SubscriptionMessages.readFinding(message).finding());
    }
  }

  @Override
  protected void afterMessages() {
    if (feeds.values().stream().anyMatch(feed -> feed.isAgreed)) {
      warnAt = now() + PATIENCE_MILLIS;
    } else if (now() >= warnAt) {
      warnAt = Long.MAX_VALUE;
      warnings.accept("hears of no finding so far: " + obstacle);
    }
    if (now() >= searchAt
        && (feeds.isEmpty() || feeds.values().stream().anyMatch(feed -> !feed.isAgreed))) {
      Map<String, List<AID>> listed = Directory.byCommunity(myAgent);
      listed.forEach(
          (community, bankers) ->
              ask(feeds.computeIfAbsent(community, first -> new Feed()), bankers));
      searchAt = now() + pauseMillis;
      pauseMillis = Math.min(pauseMillis * 5 / 4, LONGEST_PAUSE_MILLIS);
    }
    block(searchAt > now() ? searchAt - now() : LONGEST_PAUSE_MILLIS);
  }

  /** Ends its subscriptions. */
  public void cancel() {
    feeds.values().forEach(this::cancel);
  }

  private void ask(Feed feed, List<AID> bankers) {
    if (!feed.isAgreed && (feed.request == null || now() - feed.askedAt >= ANSWER_MILLIS)) {
      cancel(feed);
      ACLMessage request =
          SubscriptionMessages.subscribeToFindings(
              bankers.get(feed.attempts++ % bankers.size()), party, feed.position);
      request.setConversationId("concerns-" + UUID.randomUUID());
      feed.request = request;
      feed.askedAt = now();
      myAgent.send(request);
    }
  }

  private void cancel(Feed feed) {
    if (feed.request != null) {
      ACLMessage cancel = (ACLMessage) feed.request.clone();
      cancel.setPerformative(ACLMessage.CANCEL);
      feed.request = null;
      myAgent.send(cancel);
    }
  }
}
