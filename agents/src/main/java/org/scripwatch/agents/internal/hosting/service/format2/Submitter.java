package org.scripwatch.agents.internal.hosting.service.format2;

import jade.core.AID;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.guest.Guest;
import org.scripwatch.agents.internal.hosting.guest.GuestNode;
import org.scripwatch.agents.internal.hosting.service.content.MessageContent;
import org.scripwatch.agents.internal.hosting.service.messages.Audience;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.ConversationIds;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.Resident;
import org.scripwatch.agents.internal.hosting.service.messages.Scope;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;

/** Submits messages under their senders' members, within a bound on what may wait. */
final class Submitter {
  private static final long MOST_BYTES = 128 << 20;

  /** How long the member of an agent in another container stays after its last message. */
  private static final long STAND_IN_MILLIS = 600_000;

  /** What has become of a message. */
  sealed interface Result {
    /** The bank's name for its conversation. */
    String conversation();
  }

  /** It is on its way to the bank. */
  record Submitted(String conversation, Guest guest, Guest.Sent sent, boolean toAll)
      implements Result {}

  /** Another container runs its sender's member, in this agent. */
  record Elsewhere(String conversation, AID agent) implements Result {}

  /** It was never submitted. */
  record Refused(String conversation, String reason) implements Result {}

  private final GuestNode host;
  private final Container container;

  private final Population population;
  private final ConversationIds conversations;
  private final AtomicLong bytes = new AtomicLong();

  private final Scope scope;

  Submitter(GuestNode host, Container container, Scope scope, Population population) {
    this.host = host;
    this.container = container;
    this.scope = scope;
    this.population = population;
    conversations = new ConversationIds(scope.openers(), container::nameOf);
  }

  /**
   * Submits a message that an agent here is sending. Its copies for several receivers are one
   * submission, if other containers can tell those receivers from the message.
   */
  Result submitOnce(Parcel parcel, Audience audience) {
    List<String> receivers = audience.namesBeside(parcel.receiver());
    return receivers.size() > 1 && receivers.equals(receiversOf(parcel, true))
        ? audience.once(Result.class, () -> submit(parcel, true))
        : submit(parcel, false);
  }

  private List<String> receiversOf(Parcel parcel, boolean toAll) {
    return toAll
        ? scope.spelledReceivers(container, parcel.message())
        : List.of(container.nameOf(parcel.receiver()));
  }

  /** Submits it for this receiver alone, or for all that it names. */
  @SuppressWarnings("FutureReturnValueIgnored") // The caller follows the receipt.
  Result submit(Parcel parcel, boolean toAll) {
    String sender = container.nameOf(parcel.sender());
    List<String> receivers = receiversOf(parcel, toAll);
    Optional<Guest> guest;
    try {
      guest = memberOf(parcel.sender());
    } catch (RuntimeException e) {
      return new Refused("", "" + e.getMessage());
    }
    ConversationIds.Place place = conversations.sent(sender, receivers, parcel.message());
    if (guest.isEmpty()) {
      return new Elsewhere(
          place.conversation(), container.agentNamed(host.guests().agentOf(sender)));
    }
    Draft draft = draftOf(parcel, toAll, place);
    long size = parcel.size();
    Optional<String> objection =
        draft
            .objection(host.node().founding())
            .or(() -> Optional.of("too many messages wait for the bank").filter(any -> isFull()));
    if (objection.isPresent()) {
      return new Refused(place.conversation(), objection.get());
    }
    if (!container.has(parcel.sender())) {
      guest.get().keepFor(STAND_IN_MILLIS);
    }
    Guest.Sent sent = guest.get().send(draft);
    hold(size, sent.receipt());
    return new Submitted(place.conversation(), guest.get(), sent, toAll);
  }

  /** Counts so much memory as taken until something is over. */
  @SuppressWarnings("FutureReturnValueIgnored") // It only counts.
  void hold(long size, CompletableFuture<?> until) {
    bytes.addAndGet(size);
    until.whenComplete((value, failure) -> bytes.addAndGet(-size));
  }

  boolean isFull() {
    return bytes.get() >= MOST_BYTES;
  }

  /** Notes that an agent here gets a message, and so takes part. */
  void received(Parcel parcel, Stamp stamp, Executor background) {
    container
        .resident(parcel.receiver())
        .map(Resident::agent)
        .ifPresent(
            agent -> {
              conversations.received(
                  container.nameOf(agent),
                  container.nameOf(parcel.sender()),
                  parcel.message(),
                  stamp.conversation(),
                  stamp.sequence());
              if (host.node().welcomeOf(container.nameOf(agent)).isEmpty()) {
                background.execute(() -> joinIfPossible(agent));
              }
            });
  }

  /**
   * Notes what goes to another container. If that lacks the service, the answers are submitted
   * here.
   */
  void sentAway(Parcel parcel, Stamp stamp) {
    if (!container.has(parcel.receiver())) {
      conversations.received(
          container.nameOf(parcel.receiver()),
          container.nameOf(parcel.sender()),
          parcel.message(),
          stamp.conversation(),
          stamp.sequence());
    }
  }

  Draft draftOf(Parcel parcel, boolean toAll, ConversationIds.Place place) {
    MessageContent content = MessageContent.of(parcel.message(), OptionalLong.empty());
    return new Draft(
        "",
        content.text(),
        new MessageDetails(
            place.conversation(),
            content.act(),
            receiversOf(parcel, toAll),
            content.fields(),
            place.placement()));
  }

  private void joinIfPossible(AID agent) {
    try {
      memberOf(agent);
    } catch (RuntimeException cannotJoin) {
      // It hears why when it sends.
    }
  }

  private Optional<Guest> memberOf(AID agent) {
    String name = container.nameOf(agent);
    if (!Limits.isName(name)) {
      throw new CommunityException(
          "a member's name has at most 200 characters, and no control character");
    }
    return host.guests().claim(name, population, () -> container.has(agent));
  }
}
