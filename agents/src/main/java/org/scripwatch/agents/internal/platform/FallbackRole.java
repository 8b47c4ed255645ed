package org.scripwatch.agents.internal.platform;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.Replies;

/** Takes the messages that no role wants, which would otherwise fill the agent's queue. */
public final class FallbackRole extends Role {
  /** Those whose sender waits for a reply. Answering any other could start an endless exchange. */
  private static final Set<Integer> OPENING =
      Set.of(
          ACLMessage.REQUEST,
          ACLMessage.QUERY_IF,
          ACLMessage.QUERY_REF,
          ACLMessage.SUBSCRIBE,
          ACLMessage.CFP);

  private FallbackRole(MessageTemplate others, Consumer<RuntimeException> failures) {
    super(others, failures);
  }

  /** Gives an agent these roles, and nothing else to do. */
  public static void dedicate(Agent agent, List<Role> roles, Consumer<RuntimeException> failures) {
    share(agent, roles, MessageTemplate.MatchAll(), failures);
  }

  /** Gives an agent these roles, and of the other messages takes only those that match. */
  public static void share(
      Agent agent, List<Role> roles, MessageTemplate claimed, Consumer<RuntimeException> failures) {
    roles.forEach(agent::addBehaviour);
    MessageTemplate wanted =
        roles.stream().map(Role::template).reduce(MessageTemplate::or).orElseThrow();
    agent.addBehaviour(
        new FallbackRole(MessageTemplate.and(claimed, MessageTemplate.not(wanted)), failures));
  }

  @Override
  protected void handle(ACLMessage message) {
    if (OPENING.contains(message.getPerformative())) {
      myAgent.send(Replies.notUnderstood(message, "this agent serves no such protocol"));
    }
  }
}
