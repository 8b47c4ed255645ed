package org.scripwatch.agents.internal.hosting.service.format2;

import static java.util.Objects.requireNonNull;

import jade.core.AID;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.ConversationIds;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.Substitutes;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.MemberContext;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.Outcome;

/**
 * Tells whether the bank has sealed a message for its receiver, and lets each seal admit one
 * delivery.
 */
final class SealCheck {
  private static final int REMEMBERED = 20_000;

  /**
   * One member's messages, or their substitutes, between two agents. They arrive in the order of
   * their numbers.
   */
  private record Way(String author, AID sender, AID receiver) {}

  private final MemberContext community;
  private final Container container;
  private final Submitter submitter;
  private final Map<Way, Long> delivered = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * The highest number of any way that is forgotten. Nothing up to it is admitted on an unknown
   * way.
   */
  private long horizon;

  SealCheck(MemberContext community, Container container, Submitter submitter) {
    this.community = community;
    this.container = container;
    this.submitter = submitter;
  }

  /**
   * Whether the stamp is that of this very message, or of the discarding that this message stands
   * for.
   */
  boolean holds(Parcel parcel, Stamp stamp) {
    Stamp.Proof proof = stamp.proof();
    return proof != null
        && community.seals().holds(proof.decided(), proof.seal())
        && (proof.decided().outcome() == Outcome.PUBLISHED
            ? binds(parcel, stamp, proof)
            : standsIn(parcel, proof));
  }

  /**
   * Rebuilds the submission from the message itself, so that nothing in it can differ from what was
   * judged.
   */
  private boolean binds(Parcel parcel, Stamp stamp, Stamp.Proof proof) {
    Draft draft =
        submitter.draftOf(
            parcel,
            proof.toAll(),
            new ConversationIds.Place(
                stamp.conversation(), new Placement("", 0, proof.heard(), 0, false)));
    Command.Submit submit =
        new Command.Submit(
            proof.decided().sequence(), draft.reference(), draft.text(), draft.message());
    return proof.part() == 0
        && requireNonNull(draft.message()).receivers().contains(container.nameOf(parcel.receiver()))
        && ConversationIds.mayName(stamp.conversation(), parcel.message())
        && Objects.equals(
            proof.decided().fingerprint(),
            new Signed(
                    community.founding().community(),
                    container.nameOf(parcel.sender()),
                    submit,
                    proof.signature())
                .fingerprint());
  }

  private boolean standsIn(Parcel parcel, Stamp.Proof proof) {
    boolean fits =
        (proof.part() == 0 || proof.part() == 1)
            && Substitutes.mayBeOne(parcel.message())
            && Stream.of(parcel.sender(), parcel.receiver())
                .map(container::nameOf)
                .anyMatch(proof.decided().member()::equals);
    if (fits) {
      Substitutes.explain(parcel.message(), proof.decided());
    }
    return fits;
  }

  /** Uses a seal up, and says whether it was still unused. */
  synchronized boolean use(Parcel parcel, Stamp.Proof proof) {
    Way way = new Way(proof.decided().member(), parcel.sender(), parcel.receiver());
    long number = 2 * proof.decided().post() + proof.part();
    if (number <= delivered.getOrDefault(way, horizon)) {
      return false;
    }
    delivered.put(way, number);
    if (delivered.size() > REMEMBERED) {
      horizon =
          Math.max(horizon, requireNonNull(delivered.remove(delivered.keySet().iterator().next())));
    }
    return true;
  }
}
