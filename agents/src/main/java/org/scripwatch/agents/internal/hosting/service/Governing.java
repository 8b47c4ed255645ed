package org.scripwatch.agents.internal.hosting.service;

import com.google.common.collect.Iterables;
import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.service.messages.Broadcasts;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.ConversationIds;
import org.scripwatch.agents.internal.hosting.service.messages.MessageContent;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.Scope;
import org.scripwatch.agents.internal.hosting.service.messages.Substitutes;
import org.scripwatch.bank.internal.outbox.MessageCopy;
import org.scripwatch.bank.internal.outbox.MessageDraft;
import org.scripwatch.bank.internal.outbox.Rejection;
import org.scripwatch.bank.internal.outbox.Stamp;
import org.scripwatch.bank.internal.outbox.Ticket;
import org.scripwatch.bank.internal.state.protocol.Notice;

/** Shows the {@link ServiceCore} a container's messages, and does in JADE what it says. */
final class Governing implements Mode {
  /** With no {@code in-reply-to}, these start something new. */
  private static final Set<Integer> OPENING =
      Set.of(
          ACLMessage.REQUEST,
          ACLMessage.REQUEST_WHEN,
          ACLMessage.REQUEST_WHENEVER,
          ACLMessage.QUERY_IF,
          ACLMessage.QUERY_REF,
          ACLMessage.SUBSCRIBE,
          ACLMessage.CFP);

  /**
   * A message that the core has taken. Its copies share one {@link ACLMessage} while they are held.
   */
  private record Taken(Ticket ticket, ACLMessage message, long size) {}

  private final Container container;
  private final RunningOutbox outbox;
  private final StampParameter stamps;
  private final ConversationIds conversations;
  private final Broadcasts<Taken> broadcasts;
  private final Consumer<AID> takesPart;

  Governing(
      Container container,
      Scope scope,
      RunningOutbox outbox,
      StampParameter stamps,
      Consumer<AID> takesPart) {
    this.container = container;
    this.outbox = outbox;
    this.stamps = stamps;
    this.takesPart = takesPart;
    conversations = new ConversationIds(scope.openers());
    broadcasts = new Broadcasts<>(container, scope);
  }

  @Override
  public boolean outgoing(Parcel parcel, Predicate<AID> isGoverned) {
    if (!isGoverned.test(parcel.receiver())) {
      Copy copy = new Copy(parcel, parcel.size());
      if (outbox.ask((core, now) -> core.holdsBack(copy))) {
        outbox.awaitRoom(copy.sender(), false);
      }
      return outbox.ask((core, now) -> core.passes(copy, false, now), passes -> !passes);
    }
    Taken taken = broadcasts.once(parcel, isGoverned, toAll -> take(parcel, toAll));
    Copy copy =
        new Copy(new Parcel(parcel.sender(), taken.message(), parcel.receiver()), taken.size());
    if (!copy.isForHere()) {
      // If that container lacks the service, the answers are recorded here.
      conversations.arrives(
          copy.receiver(), copy.sender(), parcel.message(), taken.ticket().conversation());
    }
    Optional<Stamp> stamp =
        outbox.ask((core, now) -> core.send(copy, taken.ticket()), Optional::isEmpty);
    stamp.ifPresent(own -> stamps.put(own, parcel.message()));
    return stamp.isPresent();
  }

  @Override
  public boolean incoming(Parcel parcel, boolean isGoverned) {
    Stamp stamp = stamps.takeFrom(parcel.message());
    Copy copy = new Copy(parcel, -1);
    return outbox.ask(
        (core, now) -> isGoverned ? core.arrive(copy, stamp, now) : core.passes(copy, true, now),
        passes -> !passes);
  }

  @Override
  public void markRepeat(ACLMessage message) {
    stamps.put(new Stamp.Recorded("", outbox.id(), 0), message);
  }

  @Override
  public void moves(AID agent) {
    outbox.tell((core, now) -> core.moves(container.nameOf(agent), now));
  }

  private Taken take(Parcel parcel, boolean toAll) {
    ACLMessage message = parcel.message();
    takesPart.accept(parcel.sender());
    outbox.awaitRoom(
        container.nameOf(parcel.sender()),
        message.getInReplyTo() == null && OPENING.contains(message.getPerformative()));
    MessageDraft draft = draftOf(parcel, toAll, outbox.salt(), null);
    return new Taken(outbox.ask((core, now) -> core.record(draft, now)), message, parcel.size());
  }

  /** A message that is given no conversation is placed in one, as it is sent. */
  private MessageDraft draftOf(
      Parcel parcel, boolean toAll, String salt, @Nullable String conversation) {
    String sender = container.nameOf(parcel.sender());
    List<String> receivers = broadcasts.receiversOf(parcel, toAll);
    MessageContent content = MessageContent.of(parcel.message());
    return MessageDraft.of(
        sender,
        receivers,
        toAll,
        conversation != null
            ? conversation
            : conversations.conversationOf(sender, receivers, parcel.message()),
        new MessageDraft.Content(content.act(), content.text(), content.fields()),
        salt);
  }

  /** A parcel as the core sees it. */
  private final class Copy implements MessageCopy {
    private final Parcel parcel;
    private final String sender;
    private final String receiver;
    private final long size;

    /** Its size is negative if it is not known yet. */
    Copy(Parcel parcel, long size) {
      this.parcel = parcel;
      this.size = size;
      sender = container.nameOf(parcel.sender());
      receiver = container.nameOf(parcel.receiver());
    }

    @Override
    public String sender() {
      return sender;
    }

    @Override
    public String receiver() {
      return receiver;
    }

    @Override
    public long size() {
      return size < 0 ? parcel.size() : size;
    }

    @Override
    public boolean isForHere() {
      return container.has(parcel.receiver());
    }

    @Override
    public MessageDraft draft(String salt) {
      return draftOf(parcel, false, salt, null);
    }

    @Override
    public Optional<MessageDraft> redraft(String salt, boolean toAll, String conversation) {
      return Optional.of(conversation)
          .filter(named -> ConversationIds.mayName(named, parcel.message()))
          .map(named -> draftOf(parcel, toAll, salt, named));
    }

    @Override
    public List<MessageCopy> substitutes(Rejection why) {
      List<MessageCopy> all = new ArrayList<>();
      for (Parcel substitute :
          Iterables.concat(Substitutes.forSender(parcel), Substitutes.forReceiver(parcel))) {
        if (why instanceof Rejection.ByBank decided) {
          Substitutes.explain(substitute.message(), decided.outcome());
        } else {
          Substitutes.explain(substitute.message(), ((Rejection.Unrecorded) why).reason());
        }
        all.add(new Copy(substitute, -1));
      }
      return all;
    }

    @Override
    public boolean standsFor(Notice.Decided outcome) {
      boolean fits =
          Substitutes.mayBeOne(parcel.message())
              && (outcome.member().equals(sender) || outcome.member().equals(receiver));
      if (fits) {
        Substitutes.explain(parcel.message(), outcome);
      }
      return fits;
    }

    @Override
    public void arrives(String conversation) {
      conversations.arrives(receiver, sender, parcel.message(), conversation);
      takesPart.accept(parcel.receiver());
    }

    @Override
    public void send(@Nullable Stamp stamp) {
      container.send(
          parcel, copy -> Optional.ofNullable(stamp).ifPresent(own -> stamps.put(own, copy)));
    }

    /**
     * The receiver may have gone while its message waited. JADE then tells the sender, or finds it
     * elsewhere.
     */
    @Override
    public void post() {
      if (!container.post(parcel)) {
        container.send(parcel, Governing.this::markRepeat);
      }
    }
  }
}
