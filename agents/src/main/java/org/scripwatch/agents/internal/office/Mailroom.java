package org.scripwatch.agents.internal.office;

import static java.util.Objects.requireNonNull;

import jade.core.AID;
import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.acl.CommandMessages;
import org.scripwatch.agents.internal.acl.NoticeMessages;
import org.scripwatch.agents.internal.acl.Sealed;
import org.scripwatch.agents.internal.bank.Bank;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.banker.Memo;
import org.scripwatch.agents.internal.banker.Outbox;
import org.scripwatch.agents.internal.platform.Delivery;
import org.scripwatch.agents.internal.platform.Directory;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.agents.internal.protocol.Seal;
import org.scripwatch.agents.internal.protocol.Signed;

/**
 * Addresses the bank's notices. Each goes to its member's own address, whoever a command claimed to
 * come from, so a forged sender diverts nothing.
 */
final class Mailroom implements Outbox {
  private static final int REMEMBERED = 10_000;

  /** A member's conversation, under the id that the bank would give it. */
  private record Topic(String member, String id) {}

  private final Agent agent;
  private final SeatHolder holder;
  private final Directory directory;
  private final Subscriptions subscriptions;
  private final Map<Topic, Conversation> threads = new LinkedHashMap<>();
  private @Nullable Banker banker;

  Mailroom(Agent agent, SeatHolder holder, Subscriptions subscriptions, Directory directory) {
    this.directory = directory;
    this.agent = agent;
    this.holder = holder;
    this.subscriptions = subscriptions;
  }

  /** Names the banker whose roster has the addresses, before that banker's first turn. */
  void serve(Banker owner) {
    banker = owner;
  }

  /** Keeps a member's own ids for a conversation, by which JADE's stock protocols find replies. */
  void noteConversation(Signed signed, ACLMessage message) {
    String id = CommandMessages.conversationOf(signed.command());
    boolean ownIds = message.getReplyWith() != null || !id.equals(message.getConversationId());
    Optional<AID> address =
        signed.command() instanceof Command.Announce here
            ? Optional.of(new AID(here.address(), AID.ISGUID))
            : addressOf(signed.signer());
    if (ownIds && address.filter(own -> own.equals(message.getSender())).isPresent()) {
      threads.put(new Topic(signed.signer(), id), Conversation.of(message));
      if (threads.size() > REMEMBERED) {
        threads.remove(threads.keySet().iterator().next());
      }
    }
  }

  @Override
  public void send(Notice notice, Seal seal) {
    Sealed sealed = new Sealed(notice, seal);
    if (notice instanceof Notice.Published) {
      subscriptions.publish(sealed);
    } else {
      addressOf(notice.member()).ifPresent(to -> Delivery.send(agent, address(sealed, to)));
    }
  }

  @Override
  public void send(int seat, List<Memo> memos) {
    ACLMessage message =
        holder.seal(
            MemoDesk.PROTOCOL, out -> out.number(seat).each(memos, memo -> memo.writeTo(out)));
    directory.holders(seat, agent.getAID(SeatHolder.nameOf(seat))).forEach(message::addReceiver);
    Delivery.send(agent, message);
  }

  private ACLMessage address(Sealed sealed, AID to) {
    String member = sealed.notice().member();
    ACLMessage message = NoticeMessages.write(sealed.notice(), sealed.seal(), agent.getAID(), to);
    Conversation own = threads.get(new Topic(member, message.getConversationId()));
    return own == null ? message : own.continueWith(message);
  }

  private Optional<AID> addressOf(String member) {
    Bank bank = requireNonNull(banker).bank();
    return bank.founding().government().isPresent()
        ? bank.addressOf(member).map(guid -> new AID(guid, AID.ISGUID))
        : Optional.of(agent.getAID(Directory.addressOf(bank.indexOf(member))));
  }
}
