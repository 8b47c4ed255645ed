package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * Takes members' commands, as the responder in FIPA-Request and the initiator in Contract Net. One
 * behaviour serves all conversations, because their state is the bank's and a batch spans them.
 */
final class CommandResponder extends Role {
  private final Banker banker;
  private final NoticeSender noticeSender;
  private final long start = now();
  private final VerificationQueue queue = new VerificationQueue();

  CommandResponder(Banker banker, NoticeSender noticeSender, Consumer<RuntimeException> failures) {
    super(CommandMessages.TEMPLATE, failures);
    this.banker = banker;
    this.noticeSender = noticeSender;
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    Signed command = CommandMessages.read(message);
    queue.add(message, command, banker.keyToVerify(command));
  }

  @Override
  protected void afterMessages() {
    for (VerificationQueue.Arrival arrival : queue.take()) {
      Optional<String> objection = banker.admit(arrival.command, arrival::isSignedBy);
      if (objection.isPresent()) {
        myAgent.send(Replies.refuse(arrival.message, objection.get()));
      } else {
        noticeSender.noteConversation(arrival.command, arrival.message);
      }
    }
    if (!banker.turn(now() - start) && queue.isEmpty()) {
      block(Banker.POLL_MILLIS);
    }
  }
}
