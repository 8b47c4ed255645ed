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
import org.scripwatch.bank.internal.replica.news.News;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.ontology.Concerns;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** One subscriber's interest in one topic, and how far it has been told. */
final class Subscription {
  /** Names it among the bankers. */
  final long id;

  final Asker asker;
  final Topic topic;

  /** Whom its findings concern; empty for another topic. */
  private final String party;

  private final long firstPost;
  private NewsPosition next;

  // JADE may still hold what was sent just now, and loses that in a crash. So what goes to disk is
  // where the subscription stood one beat before the last.
  private NewsPosition atLastBeat;
  private NewsPosition delivered;

  Subscription(
      long id, Asker asker, Topic topic, String party, long firstPost, NewsPosition start) {
    this.party = party;
    this.id = id;
    this.asker = asker;
    this.topic = topic;
    this.firstPost = firstPost;
    next = start;
    atLastBeat = start;
    delivered = start;
  }

  static Subscription read(StateReader in) {
    long id = in.number();
    Asker asker = Asker.read(in);
    Topic topic = Topic.valueOf(in.text());
    return new Subscription(
        id,
        asker,
        topic,
        topic == Topic.CONCERNS ? Line.read(in.text()).text() : "",
        in.number(),
        NewsPosition.parse(in.text()).orElseThrow(IllegalArgumentException::new));
  }

  void writeTo(StateWriter out) {
    asker.writeTo(out.number(id));
    out.text(topic.name());
    if (topic == Topic.CONCERNS) {
      out.text(Line.of(party));
    }
    out.number(firstPost).text(delivered.text());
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
  List<ACLMessage> take(News news, AID banker, FindingNews findings) {
    if (news.block() != next.block()) {
      return List.of();
    }
    List<ACLMessage> messages = new ArrayList<>();
    if (topic == Topic.CONCERNS) {
      findings
          .concerning(party, news)
          .tailMap(next.index())
          .forEach(
              (index, finding) -> {
                if (finding.post() >= firstPost) {
                  messages.add(
                      address(SubscriptionMessages.tell(new Concerns(finding, party)), index));
                }
              });
    } else {
      for (News.Item item : news.items()) {
        if (item.index() >= next.index()
            && item.post() >= firstPost
            && (item.notice() instanceof Notice.Published) == (topic == Topic.PUBLISHED)) {
          messages.add(
              address(
                  NoticeMessages.write(item.notice(), item.seal(), banker, asker.agent()),
                  item.index()));
        }
      }
    }
    next = next.at(news.block() + 1, 0);
    return messages;
  }

  private ACLMessage address(ACLMessage message, int index) {
    // The platform quotes this if it cannot deliver the message.
    message.setReplyWith("news-" + next.at(next.block(), index).text());
    SubscriptionMessages.at(next.at(next.block(), index + 1), message);
    return asker.address(message, InteractionProtocol.FIPA_SUBSCRIBE);
  }

  /** Where to go on without a gap, after the platform has reported a message as undelivered. */
  Optional<NewsPosition> before(ACLMessage bounce) {
    return NewsPosition.parse(String.valueOf(bounce.getInReplyTo()).replaceFirst("^news-", ""))
        .map(lost -> lost.isBefore(next) ? lost : next);
  }
}
