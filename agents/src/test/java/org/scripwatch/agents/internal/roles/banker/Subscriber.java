package org.scripwatch.agents.internal.roles.banker;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import jade.core.AID;
import jade.core.Agent;
import jade.core.behaviours.OneShotBehaviour;
import jade.lang.acl.ACLMessage;
import jade.proto.SubscriptionInitiator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.Sealed;
import org.scripwatch.bank.internal.state.protocol.Notice;

/** JADE's own initiator of FIPA-Subscribe, which keeps what it is handed. */
final class Subscriber extends SubscriptionInitiator {
  static final String POSTS = "((all (sequence ?post ?checked) (published ?post ?checked)))";
  static final String BREACHES = "((all ?breach (breached ?breach)))";

  final BlockingQueue<ACLMessage> heard = new LinkedBlockingQueue<>();

  /** That of the last message that had one. */
  String position;

  private final Town town;
  private final AID banker;

  /** The parameters are names and values in turn. */
  Subscriber(Town town, Agent agent, int seat, String content, String... parameters) {
    super(agent, subscription(town.banker(seat), content, parameters));
    this.town = town;
    banker = town.banker(seat);
    agent.addBehaviour(this);
  }

  /** A new agent's subscription to posts, once the banker has agreed. */
  static Subscriber at(Town town, int seat, String... parameters) {
    return new Subscriber(town, town.visitor(), seat, POSTS, parameters).agreed();
  }

  private static ACLMessage subscription(AID banker, String content, String... parameters) {
    ACLMessage message = new ACLMessage(ACLMessage.SUBSCRIBE);
    message.addReceiver(banker);
    message.setProtocol("fipa-subscribe");
    message.setLanguage("fipa-sl");
    message.setOntology("scripwatch");
    message.setContent(content);
    for (int i = 0; i < parameters.length; i += 2) {
      message.addUserDefinedParameter(parameters[i], parameters[i + 1]);
    }
    return message;
  }

  Subscriber agreed() {
    next(ACLMessage.AGREE);
    return this;
  }

  ACLMessage next(int performative) {
    ACLMessage message = Town.next(heard);
    assertThat(message.getPerformative()).as("%s", message).isEqualTo(performative);
    position = requireNonNullElse(message.getUserDefinedParameter("position"), "" + position);
    return message;
  }

  /** The next notice, whose seal must hold. */
  Notice notice() throws NotUnderstood {
    Sealed sealed = NoticeMessages.read(next(ACLMessage.INFORM));
    assertThat(town.seals.holds(sealed.notice(), sealed.seal())).isTrue();
    return sealed.notice();
  }

  List<String> texts(int count) throws NotUnderstood {
    List<String> texts = new ArrayList<>();
    while (texts.size() < count) {
      texts.add(((Notice.Published) notice()).text());
    }
    return texts;
  }

  String failure() {
    return Replies.reason(next(ACLMessage.FAILURE));
  }

  void cancel() {
    myAgent.addBehaviour(
        new OneShotBehaviour() {
          @Override
          public void action() {
            cancel(banker, false);
          }
        });
  }

  @Override
  protected void handleAgree(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleRefuse(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleNotUnderstood(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleInform(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleFailure(ACLMessage message) {
    heard.add(message);
  }
}
