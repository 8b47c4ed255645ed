package org.scripwatch.agents.internal.roles.banker;

import static java.util.Objects.requireNonNull;

import jade.core.AID;
import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.acl.OutboxMessages;
import org.scripwatch.agents.internal.platform.acl.Sealed;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.replica.seat.Transport;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * Addresses the bank's notices. Each goes to its member's own address, whoever a command claimed to
 * come from, so a forged sender diverts nothing.
 */
final class NoticeSender implements Transport {
  private static final int REMEMBERED = 10_000;

  /** A member's conversation, under the id that the bank would give it. */
  private record Topic(String member, String id) {}

  private final Agent agent;
  private final BankerIdentity holder;
  private final Directory directory;
  private final Optional<Duration> timeOut;
  private final Map<Topic, ReplyIds> threads = new LinkedHashMap<>();
  private final Map<Rulebook.OpenCall, Instant> deadlines = new LinkedHashMap<>();

  /** The members whose last submission said that they have no use for an AGREE. */
  private final Set<String> waivers = new HashSet<>();

  private @Nullable Banker banker;
  private @Nullable SubscribeResponder subscriptions;
  private @Nullable OpenRequests requests;

  NoticeSender(
      Agent agent, BankerIdentity holder, Directory directory, Optional<Duration> timeOut) {
    this.directory = directory;
    this.agent = agent;
    this.holder = holder;
    this.timeOut = timeOut;
  }

  /**
   * Names the banker whose roster has the addresses, and who waits for it, before its first turn.
   */
  void serve(Banker owner, SubscribeResponder subscribers, OpenRequests askers) {
    banker = owner;
    subscriptions = subscribers;
    requests = askers;
  }

  /** Keeps a member's own ids for a conversation, by which JADE's stock protocols find replies. */
  void noteConversation(Signed signed, ACLMessage message) {
    String id = CommandMessages.conversationOf(signed.command());
    boolean ownIds = message.getReplyWith() != null || !id.equals(message.getConversationId());
    Optional<AID> address =
        signed.command() instanceof Command.Announce here
            ? Optional.of(new AID(here.address(), AID.ISGUID))
            : addressOf(signed.signer());
    if (address.filter(own -> own.equals(message.getSender())).isEmpty()) {
      return;
    }
    if (signed.command() instanceof Command.Submit) {
      noteWaiver(signed.signer(), message);
    }
    if (ownIds) {
      threads.put(new Topic(signed.signer(), id), ReplyIds.of(message));
      if (threads.size() > REMEMBERED) {
        threads.remove(threads.keySet().iterator().next());
      }
    }
  }

  @Override
  public void send(Notice notice, Seal seal) {
    Sealed sealed = new Sealed(notice, seal);
    if (notice instanceof Notice.Breached breach) {
      // The parties to a file's messages are not there to hear of it.
      if (holder.founding().isLive()) {
        breach.parties().forEach(party -> tell(party, sealed, Set.of()));
      }
    } else {
      Set<AID> told = requireNonNull(requests).answer(notice, () -> seal);
      if (!(notice instanceof Notice.Recorded && waivers.contains(notice.member()))) {
        tell(notice.member(), sealed, told);
      }
    }
  }

  @Override
  public void send(OutboxNews news) {
    Delivery.send(agent, OutboxMessages.write(news, agent));
  }

  @Override
  public void certified(Block block, Certificate certificate) {
    // A banker that only repeats a call must still name the first deadline.
    block.notices().forEach(this::deadlineOf);
    requireNonNull(requests).answer(block, certificate);
    requireNonNull(subscriptions).publish(block, certificate);
  }

  private void noteWaiver(String member, ACLMessage submission) {
    if (!CommandMessages.waivesAgreement(submission)) {
      waivers.remove(member);
    } else if (waivers.add(member) && waivers.size() > 2 * REMEMBERED) {
      // Most have left by now, and the rest say it again with their next post.
      waivers.clear();
    }
  }

  private void tell(String member, Sealed sealed, Set<AID> toldAlready) {
    addressOf(member)
        .filter(to -> !toldAlready.contains(to))
        .ifPresent(to -> Delivery.send(agent, address(sealed, to)));
  }

  @Override
  public void send(int seat, List<PeerMessage> peerMessages) {
    ACLMessage message =
        SignedMessage.sign(
            PeerMessageReceiver.PROTOCOL,
            holder,
            out -> out.number(seat).each(peerMessages, peerMessage -> peerMessage.writeTo(out)));
    directory
        .holders(seat, agent.getAID(BankerIdentity.nameOf(seat)))
        .forEach(message::addReceiver);
    Delivery.send(agent, message);
  }

  private ACLMessage address(Sealed sealed, AID to) {
    String member = sealed.notice().member();
    ACLMessage message = NoticeMessages.write(sealed.notice(), sealed.seal(), agent.getAID(), to);
    deadlineOf(sealed.notice()).map(Date::from).ifPresent(message::setReplyByDate);
    ReplyIds own = threads.get(new Topic(member, message.getConversationId()));
    return own == null ? message : own.continueWith(message);
  }

  /** When the bankers may give up on an answer to a call, or on a verdict. */
  private Optional<Instant> deadlineOf(Notice notice) {
    long call =
        notice instanceof Notice.Called called
            ? called.call()
            : notice instanceof Notice.Hired hired ? hired.call() : 0;
    if (call == 0 || timeOut.isEmpty()) {
      return Optional.empty();
    }
    Instant deadline =
        deadlines.computeIfAbsent(
            new Rulebook.OpenCall(call, notice instanceof Notice.Hired),
            first -> Instant.now().plus(timeOut.get()));
    if (deadlines.size() > REMEMBERED) {
      deadlines.remove(deadlines.keySet().iterator().next());
    }
    return Optional.of(deadline);
  }

  private Optional<AID> addressOf(String member) {
    Bank bank = requireNonNull(banker).bank();
    return bank.founding().isLive()
        ? bank.addressOf(member).map(guid -> new AID(guid, AID.ISGUID))
        : Optional.of(agent.getAID(Directory.addressOf(bank.indexOf(member))));
  }
}
