package org.scripwatch.agents.internal.platform.acl;

import jade.content.abs.AbsIRE;
import jade.core.AID;
import jade.domain.FIPANames.ContentLanguage;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.Optional;
import org.scripwatch.input.internal.Words;
import org.scripwatch.ontology.ScripwatchOntology;

/** The subscriptions to published posts and to breaches, by FIPA-Subscribe. */
public final class SubscriptionMessages {
  /** Matches the messages that claim to be subscriptions. */
  public static final MessageTemplate TEMPLATE =
      Header.template(InteractionProtocol.FIPA_SUBSCRIBE, ACLMessage.SUBSCRIBE);

  static final String CONVERSATION = "published";
  private static final String FROM = "from";
  private static final String AFTER = "after";
  private static final String POSITION = "position";

  /** What can be subscribed to. */
  public enum Topic {
    PUBLISHED,
    BREACHED;

    private Reference reference() {
      return this == PUBLISHED
          ? Reference.all("published", "post", "checked")
          : Reference.all("breached", "breach");
    }
  }

  private SubscriptionMessages() {}

  /** Asks a banker for every post that is published from now on. */
  public static ACLMessage subscribe(AID banker) {
    return subscribe(banker, Topic.PUBLISHED);
  }

  /** Asks a banker for all news of a topic from now on. */
  public static ACLMessage subscribe(AID banker, Topic topic) {
    ACLMessage message =
        Header.message(ACLMessage.SUBSCRIBE, InteractionProtocol.FIPA_SUBSCRIBE, Words.of(topic));
    message.addReceiver(banker);
    return Content.fill(message, topic.reference().write());
  }

  /** Gives the topic of a subscription. */
  public static Topic check(ACLMessage message) throws NotUnderstood {
    Header.require(TEMPLATE, message, "a subscription");
    if (Content.of(message).atMost(1).descriptor(0) instanceof AbsIRE expression) {
      for (Topic topic : Topic.values()) {
        if (topic.reference().matches(expression)) {
          return topic;
        }
      }
    }
    throw new NotUnderstood(
        "the subscriptions are ((all (sequence ?post ?checked) (published ?post ?checked))) and ((all ?breach (breached ?breach)))");
  }

  /** The lowest post number that a subscription asks for; 0 if it names none. */
  public static long firstPost(ACLMessage subscription) throws NotUnderstood {
    if (!Header.has(subscription, FROM)) {
      return 0;
    }
    String number = Header.get(subscription, FROM);
    if (!number.matches("[1-9]\\d{0,17}")) {
      throw new NotUnderstood("the parameter from must be the number of a post, such as _7");
    }
    return Long.parseLong(number);
  }

  /** Where a subscription asks to go on, if it does. */
  public static Optional<NewsPosition> after(ACLMessage subscription) throws NotUnderstood {
    if (!Header.has(subscription, AFTER)) {
      return Optional.empty();
    }
    return Optional.of(
        NewsPosition.parse(Header.get(subscription, AFTER))
            .orElseThrow(
                () ->
                    new NotUnderstood(
                        "the parameter after must be the parameter position of a banker's message")));
  }

  /** Agrees to the subscription with this content; the caller addresses it. */
  public static ACLMessage agree(String content, NewsPosition start) {
    ACLMessage agree = new ACLMessage(ACLMessage.AGREE);
    agree.setLanguage(ContentLanguage.FIPA_SL);
    agree.setOntology(ScripwatchOntology.NAME);
    agree.setContent(content);
    return at(start, agree);
  }

  /** Says where a subscription would go on after this message. */
  public static ACLMessage at(NewsPosition position, ACLMessage message) {
    Header.put(message, POSITION, position.text());
    return message;
  }
}
