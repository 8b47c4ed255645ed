package org.scripwatch.agents.internal.platform.acl;

import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.List;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The commands of several members of one node, as one message to the bankers. Each keeps its own
 * signature.
 */
public final class CommandBundle {
  private static final String PROTOCOL = "scripwatch-commands";

  /** Matches the messages that claim to be bundles. */
  public static final MessageTemplate TEMPLATE =
      SignedMessage.template(PROTOCOL, ACLMessage.REQUEST);

  /** A command of one of our own members, and the agent that sends it. */
  public record Item(AID sender, Signed command) {
    /** The message that it is by itself. What ledger format 3 has added has no terms in SL. */
    public ACLMessage toMessage(List<AID> bankers) {
      if (command.command().format() > 2) {
        return write(List.of(this), bankers);
      }
      ACLMessage message = CommandMessages.write(command, sender, bankers);
      if (command.command() instanceof Command.Submit) {
        CommandMessages.waiveAgreement(message);
      }
      return message;
    }

    /** All that a banker needs of that message beside the command, to reply to it. */
    public ACLMessage header() {
      ACLMessage message =
          Header.message(
              ACLMessage.REQUEST,
              InteractionProtocol.FIPA_REQUEST,
              CommandMessages.conversationOf(command.command()));
      message.setSender(sender);
      CommandMessages.waiveAgreement(message);
      return message;
    }
  }

  private CommandBundle() {}

  /** Addresses the commands to the bankers. */
  public static ACLMessage write(List<Item> items, List<AID> bankers) {
    StateWriter out = new StateWriter();
    out.each(items, item -> item.command().writeTo(out.text(item.sender().getName())));
    ACLMessage message = new ACLMessage(ACLMessage.REQUEST);
    message.setProtocol(PROTOCOL);
    message.setByteSequenceContent(out.toBytes());
    bankers.forEach(message::addReceiver);
    return message;
  }

  /** The commands in a bundle. Their signatures are still to be verified. */
  public static List<Item> read(ACLMessage bundle) throws NotUnderstood {
    if (!bundle.hasByteSequenceContent()) {
      throw new NotUnderstood("a bundle's content must be bytes");
    }
    StateReader in = new StateReader(bundle.getByteSequenceContent());
    try {
      List<Item> items = in.list(() -> new Item(new AID(in.text(), AID.ISGUID), Signed.read(in)));
      if (!items.stream().map(item -> item.command().command()).allMatch(CommandBundle::mayHold)) {
        throw new NotUnderstood(
            "a banker's own command, or an operator's, never travels in a bundle");
      }
      return items;
    } catch (IllegalArgumentException malformed) {
      throw new NotUnderstood("the bundle is malformed: " + malformed.getMessage());
    }
  }

  private static boolean mayHold(Command command) {
    return command instanceof Command.Submit
        || command instanceof Command.Propose
        || command instanceof Command.Refuse
        || command instanceof Command.Verdict
        || command instanceof Command.OfMembership
        || command instanceof OutboxBatch;
  }
}
