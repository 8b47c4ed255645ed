package org.scripwatch.agents.internal.hosting.service;

import com.google.common.collect.Iterables;
import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.content.Limit;
import org.scripwatch.agents.internal.hosting.service.content.MessageContent;
import org.scripwatch.agents.internal.hosting.service.messages.Audience;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.ConversationIds;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.ProtocolWaits;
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
  private static final int MOST_WARNINGS = 20;

  /**
   * A message is read just before it is recorded. A seal's holder could otherwise move its {@code
   * reply-by}.
   */
  private static final long READING_MILLIS = 10_000;

  /**
   * A message that the core has taken. Its copies share one {@link ACLMessage} while they are held.
   */
  private record Taken(
      Ticket ticket, ACLMessage message, long size, StampParameter.@Nullable Sending sending) {}

  private final Container container;
  private final RunningOutbox outbox;
  private final StampParameter stamps;
  private final ConversationIds conversations;
  private final Scope scope;
  private final ProtocolWaits waits = new ProtocolWaits();
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Log log;
  private final Consumer<AID> takesPart;

  Governing(
      Container container,
      Scope scope,
      RunningOutbox outbox,
      StampParameter stamps,
      Consumer<AID> takesPart,
      Log log) {
    this.log = log;
    this.scope = scope;
    this.container = container;
    this.outbox = outbox;
    this.stamps = stamps;
    this.takesPart = takesPart;
    conversations = new ConversationIds(scope.openers(), container::nameOf);
  }

  @Override
  public boolean outgoing(Parcel parcel, Audience audience) {
    if (!audience.includes(parcel.receiver())) {
      Copy copy = new Copy(parcel, parcel.size(), null);
      if (outbox.ask((core, now) -> core.holdsBack(copy))) {
        outbox.awaitRoom(copy.sender(), false);
      }
      return outbox.ask((core, now) -> core.passes(copy, false, now), passes -> !passes);
    }
    Taken taken =
        audience.once(Taken.class, () -> take(parcel, audience.namesBeside(parcel.receiver())));
    Copy copy =
        new Copy(
            new Parcel(parcel.sender(), taken.message(), parcel.receiver()),
            taken.size(),
            taken.sending());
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
    Copy copy =
        new Copy(
            parcel,
            -1,
            stamps
                .takeSending(parcel.message())
                .filter(
                    sending ->
                        stamp instanceof Stamp.Sealed sealed
                            && Math.abs((double) sealed.time() - sending.time()) < READING_MILLIS)
                .orElse(null));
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

  private Taken take(Parcel parcel, List<String> receivers) {
    ACLMessage message = parcel.message();
    takesPart.accept(parcel.sender());
    int act = message.getPerformative();
    outbox.awaitRoom(
        container.nameOf(parcel.sender()),
        message.getInReplyTo() == null
            && (ProtocolWaits.asks(act) || ProtocolWaits.subscribes(act)));
    long time = System.currentTimeMillis();
    MessageDraft draft = draftOf(parcel, receivers, time, outbox.salt(), null);
    boolean isAsSpelled =
        receivers.size() == 1 || receivers.equals(scope.spelledReceivers(container, message));
    return new Taken(
        outbox.ask((core, now) -> core.record(draft, now)),
        message,
        parcel.size(),
        isAsSpelled && message.getReplyByDate() == null
            ? null
            : new StampParameter.Sending(time, isAsSpelled ? List.of() : receivers));
  }

  /** A message that is given no conversation is placed in one, as it is sent. */
  private MessageDraft draftOf(
      Parcel parcel,
      List<String> receivers,
      long sentAt,
      String salt,
      @Nullable String conversation) {
    String sender = container.nameOf(parcel.sender());
    MessageContent content = MessageContent.of(parcel.message(), OptionalLong.of(sentAt));
    for (Limit limit : content.limits()) {
      String warning =
          "a message from " + sender + " " + limit.phrase() + ", so the norms see only part of it";
      if (conversation == null && warnings.size() < MOST_WARNINGS && warnings.add(warning)) {
        log.warn(warning);
      }
    }
    return MessageDraft.of(
        sender,
        receivers,
        receivers.size() > 1,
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
    private final StampParameter.@Nullable Sending sending;

    /** Its size is negative if it is not known yet. */
    Copy(Parcel parcel, long size, StampParameter.@Nullable Sending sending) {
      this.sending = sending;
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
      return container.delivers(parcel.receiver());
    }

    @Override
    public MessageDraft draft(String salt) {
      return draftOf(parcel, List.of(receiver), System.currentTimeMillis(), salt, null);
    }

    @Override
    public Optional<MessageDraft> redraft(String salt, boolean toAll, String conversation) {
      List<String> receivers =
          !toAll
              ? List.of(receiver)
              : sending == null || sending.receivers().isEmpty()
                  ? scope.spelledReceivers(container, parcel.message())
                  : sending.receivers();
      return Optional.of(conversation)
          .filter(named -> ConversationIds.mayName(named, parcel.message()))
          .map(
              named ->
                  draftOf(parcel, receivers, sending == null ? 0 : sending.time(), salt, named));
    }

    @Override
    public List<MessageCopy> substitutes(Rejection why) {
      List<MessageCopy> all = new ArrayList<>();
      for (Parcel substitute :
          Iterables.concat(
              Substitutes.forSender(parcel, waits), Substitutes.forReceiver(parcel, waits))) {
        if (why instanceof Rejection.ByBank decided) {
          Substitutes.explain(substitute.message(), decided.outcome());
        } else {
          Substitutes.explain(substitute.message(), ((Rejection.Unrecorded) why).reason());
        }
        // Another container admits a substitute only to or from the discarded message's sender.
        boolean isForOutsider =
            !substitute.sender().equals(parcel.sender())
                && !substitute.receiver().equals(parcel.sender())
                && !container.has(substitute.receiver());
        all.add(
            new Copy(
                isForOutsider
                    ? new Parcel(parcel.sender(), substitute.message(), substitute.receiver())
                    : substitute,
                -1,
                null));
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
      if (!outbox.flags()) {
        waits.note(parcel);
      }
    }

    @Override
    public void send(@Nullable Stamp stamp) {
      waits.note(parcel);
      container.send(
          parcel,
          copy -> {
            if (stamp != null) {
              stamps.put(stamp, copy);
            }
            if (stamp instanceof Stamp.Sealed && sending != null) {
              stamps.put(sending, copy);
            }
          });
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
