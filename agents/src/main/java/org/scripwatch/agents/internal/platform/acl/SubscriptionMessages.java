package org.scripwatch.agents.internal.platform.acl;

import jade.content.abs.AbsIRE;
import jade.content.abs.AbsPrimitive;
import jade.core.AID;
import jade.domain.FIPANames.ContentLanguage;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.Optional;
import org.scripwatch.input.internal.Words;
import org.scripwatch.ontology.Concerns;
import org.scripwatch.ontology.ScripwatchOntology;

/**
 * The subscriptions to published posts, to breaches and to the findings that concern an agent, by
 * FIPA-Subscribe.
 */
public final class SubscriptionMessages {
  /** Matches the messages that claim to be subscriptions. */
  public static final MessageTemplate TEMPLATE =
      Header.template(InteractionProtocol.FIPA_SUBSCRIBE, ACLMessage.SUBSCRIBE);

  static final String CONVERSATION = "published";
  private static final String AGENT = "agent";
  private static final String FROM = "from";
  private static final String AFTER = "after";
  private static final String POSITION = "position";

  /** What can be subscribed to. */
  public enum Topic {
    PUBLISHED,
    BREACHED,
    CONCERNS;

    private Reference reference() {
      return switch (this) {
        case PUBLISHED -> Reference.all("published", "post", "checked");
        case BREACHED -> Reference.all("breached", "breach");
        case CONCERNS -> Reference.all("concerns", "finding");
      };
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

  /** Asks a banker for the findings that concern an agent, from a position or else from now on. */
  public static ACLMessage subscribeToFindings(
      AID banker, String agent, Optional<NewsPosition> after) {
    AbsIRE expression = Topic.CONCERNS.reference().write();
    expression.getProposition().set(AGENT, SlTerms.text(agent));
    ACLMessage message =
        Header.message(
            ACLMessage.SUBSCRIBE, InteractionProtocol.FIPA_SUBSCRIBE, Words.of(Topic.CONCERNS));
    message.addReceiver(banker);
    after.ifPresent(position -> Header.put(message, AFTER, position.text()));
    return Content.fill(message, expression);
  }

  /** The agent that a subscription to findings names. */
  public static String agentIn(ACLMessage subscription) throws NotUnderstood {
    AbsIRE expression = Content.expect(Content.of(subscription).descriptor(0), AbsIRE.class);
    return SlTerms.readText(
        Content.expect(expression.getProposition().getAbsObject(AGENT), AbsPrimitive.class)
            .getObject(),
        "the agent");
  }

  /** Tells of a finding; the caller addresses it. */
  public static ACLMessage tell(Concerns news) {
    return Content.fill(new ACLMessage(ACLMessage.INFORM), news);
  }

  /** Reads what {@link #tell} wrote. */
  public static Concerns readFinding(ACLMessage message) throws NotUnderstood {
    return Content.of(message).atMost(1).get(0, Concerns.class);
  }

  /** Where a banker's message says that its subscription would go on, if it does. */
  public static Optional<NewsPosition> positionOf(ACLMessage message) throws NotUnderstood {
    return Header.has(message, POSITION)
        ? NewsPosition.parse(Header.get(message, POSITION))
        : Optional.empty();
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
        "the subscriptions are ((all (sequence ?post ?checked) (published ?post ?checked))), ((all ?breach (breached ?breach))) and ((all ?finding (concerns ?finding _NAME)))");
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
