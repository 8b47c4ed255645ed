package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.List;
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
  private final List<ACLMessage> messages = new ArrayList<>();
  private final List<Signed> commands = new ArrayList<>();

  CommandDesk(Banker banker, Mailroom mailroom, Consumer<RuntimeException> failures) {
    super(CommandMessages.TEMPLATE, failures);
    this.banker = banker;
    this.mailroom = mailroom;
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    commands.add(CommandMessages.read(message));
    messages.add(message);
  }

  @Override
  protected void afterMessages() {
    try {
      admit();
    } finally {
      commands.clear();
      messages.clear();
    }
    if (!banker.turn(now() - start)) {
      block(Banker.GLANCE_MILLIS);
    }
  }

  private void admit() {
    List<Optional<String>> objections = banker.admit(commands);
    for (int i = 0; i < objections.size(); i++) {
      Optional<String> objection = objections.get(i);
      if (objection.isPresent()) {
        myAgent.send(Replies.refuse(messages.get(i), objection.get()));
      } else {
        mailroom.noteConversation(commands.get(i), messages.get(i));
      }
    }
  }
}
