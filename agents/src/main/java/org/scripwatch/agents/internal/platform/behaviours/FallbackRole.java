package org.scripwatch.agents.internal.platform.behaviours;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.Set;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.Replies;

/** Takes the messages that no other role wants, which would otherwise fill the agent's queue. */
final class FallbackRole extends Role {
  /** Those whose sender waits for a reply. Answering any other could start an endless exchange. */
  private static final Set<Integer> OPENING =
      Set.of(
          ACLMessage.REQUEST,
          ACLMessage.QUERY_IF,
          ACLMessage.QUERY_REF,
          ACLMessage.SUBSCRIBE,
          ACLMessage.CFP);

  FallbackRole(MessageTemplate others, Consumer<RuntimeException> failures) {
    super(others, failures);
  }

  @Override
  protected void handle(ACLMessage message) {
    if (OPENING.contains(message.getPerformative())
        && !(myAgent instanceof HostedAgent ours && ours.ignores(message))) {
      myAgent.send(Replies.notUnderstood(message, "this agent serves no such protocol"));
    }
  }
}
