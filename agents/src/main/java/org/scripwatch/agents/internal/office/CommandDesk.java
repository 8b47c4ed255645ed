package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.CommandMessages;
import org.scripwatch.agents.internal.acl.NotUnderstood;
import org.scripwatch.agents.internal.acl.Replies;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.platform.Role;
import org.scripwatch.agents.internal.protocol.Signed;

/**
 * Takes members' commands, as the responder in FIPA-Request and the initiator in Contract Net. One
 * behaviour serves all conversations, because their state is the bank's and a batch spans them.
 */
final class CommandDesk extends Role {
  private final Banker banker;
  private final Mailroom mailroom;
  private final long start = now();
  private final Arrivals arrivals = new Arrivals();

  CommandDesk(Banker banker, Mailroom mailroom, Consumer<RuntimeException> failures) {
    super(CommandMessages.TEMPLATE, failures);
    this.banker = banker;
    this.mailroom = mailroom;
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    Signed command = CommandMessages.read(message);
    arrivals.add(message, command, banker.keyToVerify(command));
  }

  @Override
  protected void afterMessages() {
    for (Arrivals.Arrival arrival : arrivals.take()) {
      Optional<String> objection = banker.admit(arrival.command, arrival::isSignedBy);
      if (objection.isPresent()) {
        myAgent.send(Replies.refuse(arrival.message, objection.get()));
      } else {
        mailroom.noteConversation(arrival.command, arrival.message);
      }
    }
    if (!banker.turn(now() - start) && arrivals.isEmpty()) {
      block(Banker.GLANCE_MILLIS);
    }
  }
}
