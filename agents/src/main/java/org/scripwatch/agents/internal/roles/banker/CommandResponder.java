package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.CommandBundle;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.QueryMessages;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.acl.SubscriptionMessages;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.ontology.ScripwatchOntology;

/**
 * Takes members' commands, as the responder in FIPA-Request and the initiator in Contract Net. One
 * behaviour serves all conversations, because their state is the bank's and a batch spans them.
 */
final class CommandResponder extends Role {
  static final String STOPPING = "this banker is stopping";

  private final Banker banker;
  private final Fitness fitness;
  private final NoticeSender noticeSender;
  private final OpenRequests requests;
  private final long start = now();
  private final VerificationQueue queue = new VerificationQueue();

  CommandResponder(
      BankerContext context,
      NoticeSender noticeSender,
      OpenRequests requests,
      Consumer<RuntimeException> failures) {
    super(MessageTemplate.or(CommandMessages.TEMPLATE, CommandBundle.TEMPLATE), failures);
    banker = context.banker();
    fitness = context.fitness();
    this.requests = requests;
    this.noticeSender = noticeSender;
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    if (CommandBundle.TEMPLATE.match(message)) {
      CommandBundle.read(message)
          .forEach(
              item -> queue.add(item.header(), item.command(), banker.keyToVerify(item.command())));
    } else {
      Signed command = CommandMessages.read(message);
      queue.add(message, command, banker.keyToVerify(command));
    }
  }

  @Override
  protected void afterMessages() {
    for (VerificationQueue.Arrival arrival : queue.take()) {
      if (OpenRequests.awaitsReply(arrival.message)) {
        admitAndFollow(arrival);
      } else {
        banker
            .admit(arrival.command, arrival::isSignedBy)
            .ifPresentOrElse(
                objection -> myAgent.send(Replies.refuse(arrival.message, objection)),
                () -> noticeSender.noteConversation(arrival.command, arrival.message));
      }
    }
    boolean more = banker.turn(now() - start);
    fitness.look(now() - start);
    requests.look(now() - start);
    if (!more && queue.isEmpty()) {
      block(Banker.POLL_MILLIS);
    }
  }

  /** Gives a last reply to all who wait for one. */
  void stop() {
    List<ACLMessage> replies = new ArrayList<>(requests.failures(STOPPING));
    while (!queue.isEmpty()) {
      queue.take().stream()
          .filter(arrival -> OpenRequests.awaitsReply(arrival.message))
          .forEach(arrival -> replies.add(refusal(arrival.message, STOPPING)));
    }
    sendLast(replies);
  }

  /** The agent's last act: turns down what no role has read, if its sender waits for a reply. */
  void declineUnread() {
    List<ACLMessage> replies = new ArrayList<>();
    for (int left = myAgent.getCurQueueSize(); left > 0; left--) {
      ACLMessage message = myAgent.receive();
      if (message != null
          && ScripwatchOntology.NAME.equalsIgnoreCase(message.getOntology())
          && (OpenRequests.awaitsReply(message)
              || SubscriptionMessages.TEMPLATE.match(message)
              || (QueryMessages.TEMPLATE.match(message) && message.getReplyWith() != null))) {
        replies.add(refusal(message, STOPPING));
      }
    }
    sendLast(replies);
  }

  /** If one asker's link is dead, the replies after its own are left to JADE's queue. */
  private void sendLast(List<ACLMessage> replies) {
    replies.stream().skip(Delivery.sendLast(myAgent, replies) + 1L).forEach(myAgent::send);
  }

  private void admitAndFollow(VerificationQueue.Arrival arrival) {
    Signed command = arrival.command;
    if (Asker.of(arrival.message).isTooLong()) {
      myAgent.send(refusal(arrival.message, Asker.TOO_LONG));
      return;
    }
    // A banker that only waits must still take commands, since they may be what gets it going.
    Optional<String> objection =
        banker
            .admit(command, arrival::isSignedBy)
            // A leave that came to another banker first has made its signer unknown.
            .filter(
                why ->
                    !(command.command() instanceof Command.OfMembership
                        && banker.tookEffect(command)))
            .or(fitness::trouble);
    if (objection.isPresent()) {
      myAgent.send(refusal(arrival.message, objection.get()));
      return;
    }
    requests.add(command, arrival.message, now() - start);
    if (command.command() instanceof Command.Propose) {
      noticeSender.noteConversation(command, arrival.message);
    }
  }

  /** After a proposal, JADE's responder takes nothing but an acceptance or a rejection. */
  private static ACLMessage refusal(ACLMessage message, String reason) {
    ACLMessage reply = Replies.refuse(message, reason);
    if (message.getPerformative() == ACLMessage.PROPOSE) {
      reply.setPerformative(ACLMessage.REJECT_PROPOSAL);
    }
    return reply;
  }
}
