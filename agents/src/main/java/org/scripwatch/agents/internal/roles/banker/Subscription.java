package org.scripwatch.agents.internal.roles.banker;

import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scripwatch.agents.internal.platform.acl.NewsPosition;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages.Topic;
import org.scripwatch.bank.internal.replica.News;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** One subscriber's interest in one topic, and how far it has been told. */
final class Subscription {
  /** Names it among the bankers. */
  final long id;

  final Asker asker;
  final Topic topic;
  private final long firstPost;
  private NewsPosition next;

  // JADE may still hold what was sent just now, and loses that in a crash. So what goes to disk is
  // where the subscription stood one beat before the last.
  private NewsPosition atLastBeat;
  private NewsPosition delivered;

  Subscription(long id, Asker asker, Topic topic, long firstPost, NewsPosition start) {
    this.id = id;
    this.asker = asker;
    this.topic = topic;
    this.firstPost = firstPost;
    next = start;
    atLastBeat = start;
    delivered = start;
  }

  static Subscription read(StateReader in) {
    return new Subscription(
        in.number(),
        Asker.read(in),
        Topic.valueOf(in.text()),
        in.number(),
        NewsPosition.parse(in.text()).orElseThrow(IllegalArgumentException::new));
  }

  void writeTo(StateWriter out) {
    asker.writeTo(out.number(id));
    out.text(topic.name()).number(firstPost).text(delivered.text());
  }

  NewsPosition next() {
    return next;
  }

  /** Says whether it now has something else to write. */
  boolean beat() {
    boolean moved = !delivered.equals(atLastBeat);
    delivered = atLastBeat;
    atLastBeat = next;
    return moved;
  }

  /** Its messages for a block; none unless that is the block that it waits for. */
  List<ACLMessage> take(News news, AID banker) {
    if (news.block() != next.block()) {
      return List.of();
    }
    List<ACLMessage> messages = new ArrayList<>();
    for (News.Item item : news.items()) {
      if (item.index() >= next.index()
          && item.post() >= firstPost
          && (item.notice() instanceof Notice.Published) == (topic == Topic.PUBLISHED)) {
        ACLMessage message =
            NoticeMessages.write(item.notice(), item.seal(), banker, asker.agent());
        // The platform quotes this if it cannot deliver the message.
        message.setReplyWith("news-" + next.at(news.block(), item.index()).text());
        SubscriptionMessages.at(next.at(news.block(), item.index() + 1), message);
        messages.add(asker.address(message, InteractionProtocol.FIPA_SUBSCRIBE));
      }
    }
    next = next.at(news.block() + 1, 0);
    return messages;
  }

  /** Where to go on without a gap, after the platform has reported a message as undelivered. */
  Optional<NewsPosition> before(ACLMessage bounce) {
    return NewsPosition.parse(String.valueOf(bounce.getInReplyTo()).replaceFirst("^news-", ""))
        .map(lost -> lost.isBefore(next) ? lost : next);
  }
}
