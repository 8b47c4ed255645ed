package org.scripwatch.agents.internal.hosting.service.format2;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.messages.Audience;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.ProtocolWaits;
import org.scripwatch.agents.internal.hosting.service.messages.Substitutes;
import org.scripwatch.agents.internal.roles.member.MemberContext;
import org.scripwatch.agents.internal.roles.member.Receipt;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.scrip.Outcome;

/**
 * Holds each message until the bank has published it. The sender's container submits it, and the
 * receiver's admits it on its seal. What comes without one, the receiver's container submits
 * itself.
 */
final class Discarding implements Mode {
  /** A seal may be of an epoch that this node has yet to hear of. */
  private static final long EPOCH_SECONDS = 30;

  /** This format's substitutes go by the discarded message alone. */
  private static final ProtocolWaits NO_WAITS = new ProtocolWaits();

  private final Submitter submitter;
  private final Container container;
  private final Seals seals;
  private final SealCheck sealCheck;
  private final Executor background;
  private final Lanes leaving;
  private final Lanes arriving;
  private final Log log;

  Discarding(
      Submitter submitter,
      Container container,
      MemberContext community,
      Executor background,
      Log log) {
    this.submitter = submitter;
    this.container = container;
    this.background = background;
    this.log = log;
    seals = community.seals();
    sealCheck = new SealCheck(community, container, submitter);
    leaving = new Lanes(background, log);
    arriving = new Lanes(background, log);
  }

  @Override
  public boolean outgoing(Parcel parcel, Audience audience) {
    if (audience.includes(parcel.receiver())) {
      leaving.add(parcel, release(parcel, submitter.submitOnce(parcel, audience), container::send));
      return false;
    }
    return passes(parcel, leaving, container::send);
  }

  @Override
  public boolean incoming(Parcel parcel, boolean isGoverned) {
    Optional<Stamp> stamp = Stamp.takeFrom(parcel.message());
    if (!isGoverned) {
      return passes(parcel, arriving, this::deliver);
    }
    CompletableFuture<Boolean> known = new CompletableFuture<>();
    if (stamp
        .map(Stamp::proof)
        .filter(proof -> seals.postpones(proof.seal(), () -> known.complete(true)))
        .isPresent()) {
      arriving.add(
          parcel,
          known
              .completeOnTimeout(false, EPOCH_SECONDS, TimeUnit.SECONDS)
              .thenComposeAsync(any -> onArrival(parcel, stamp), background));
    } else if (arriving.isClearFor(parcel)
        && stamp.filter(own -> sealCheck.holds(parcel, own)).isPresent()) {
      return isFirstDelivery(parcel, stamp.orElseThrow());
    } else {
      arriving.add(parcel, onArrival(parcel, stamp));
    }
    return false;
  }

  @Override
  public void relayed(Parcel parcel) {
    Submitter.Result result = submitter.submit(parcel, false);
    leaving.add(
        parcel,
        release(
            parcel,
            result instanceof Submitter.Elsewhere
                ? new Submitter.Refused("", "its sender's member has moved; send it again")
                : result,
            container::send));
  }

  /** A message that needs no outcome still waits for those that were sent before it. */
  private boolean passes(Parcel parcel, Lanes lanes, Consumer<Parcel> onward) {
    if (lanes.isClearFor(parcel)) {
      return true;
    } else if (submitter.isFull()) {
      fail(parcel, "too many messages wait for the bank");
    } else {
      CompletableFuture<Boolean> gone = new CompletableFuture<>();
      submitter.hold(parcel.size(), gone);
      lanes.add(
          parcel,
          CompletableFuture.completedFuture(
              () -> {
                gone.complete(true);
                onward.accept(parcel);
              }));
    }
    return false;
  }

  /**
   * With the seal's epoch known, what is to be done with a message that has had to wait its turn.
   */
  private CompletableFuture<Runnable> onArrival(Parcel parcel, Optional<Stamp> stamp) {
    return stamp.filter(own -> sealCheck.holds(parcel, own)).isPresent()
        ? CompletableFuture.completedFuture(
            () -> {
              if (isFirstDelivery(parcel, stamp.orElseThrow())) {
                deliver(parcel);
              }
            })
        : release(
            parcel,
            submitter.submit(parcel, false),
            stamped -> {
              Stamp own = Stamp.takeFrom(stamped.message()).orElseThrow();
              if (isFirstDelivery(stamped, own)) {
                deliver(stamped);
              }
            });
  }

  private boolean isFirstDelivery(Parcel parcel, Stamp stamp) {
    Stamp.Proof proof = requireNonNull(stamp.proof());
    if (!sealCheck.use(parcel, proof)) {
      log.warn(
          "has dropped a copy of message "
              + proof.decided().post()
              + ", which was delivered before");
      return false;
    } else if (proof.decided().outcome() == Outcome.PUBLISHED) {
      submitter.received(parcel, new Stamp(stamp.conversation(), 0, null), background);
    }
    return true;
  }

  /**
   * The receiver may have gone while its message waited. JADE then tells the sender, or finds it
   * elsewhere.
   */
  private void deliver(Parcel parcel) {
    if (!container.post(parcel)) {
      container.send(parcel);
    }
  }

  private CompletableFuture<Runnable> release(
      Parcel parcel, Submitter.Result result, Consumer<Parcel> onward) {
    if (result instanceof Submitter.Submitted submitted) {
      return submitted
          .sent()
          .receipt()
          .handle(
              (receipt, failure) ->
                  () -> {
                    if (failure == null) {
                      follow(parcel, submitted, receipt, onward);
                    } else {
                      fail(parcel, "the sender's member has left the community");
                    }
                  });
    }
    return CompletableFuture.completedFuture(
        () -> {
          if (result instanceof Submitter.Elsewhere elsewhere) {
            container.send(Format2Service.relay(parcel, elsewhere.agent()));
          } else {
            fail(parcel, ((Submitter.Refused) result).reason());
          }
        });
  }

  private void follow(
      Parcel parcel, Submitter.Submitted submitted, Receipt receipt, Consumer<Parcel> onward) {
    Stamp.Proof proof =
        Stamp.Proof.of(receipt, submitted.guest().signatureOn(receipt.submit()), submitted.toAll());
    if (receipt.decided().outcome() == Outcome.PUBLISHED) {
      // What a receiver has is settled already, so its answer need not name it.
      Stamp stamp = new Stamp(submitted.conversation(), 0, proof);
      submitter.sentAway(parcel, stamp);
      onward.accept(parcel.with(stamp::putOn));
    } else {
      send(Substitutes.forSender(parcel, NO_WAITS), proof, container::send);
      send(Substitutes.forReceiver(parcel, NO_WAITS), proof, onward);
    }
  }

  private static void send(List<Parcel> substitutes, Stamp.Proof proof, Consumer<Parcel> onward) {
    for (int part = 0; part < substitutes.size(); part++) {
      Parcel substitute = substitutes.get(part);
      Substitutes.explain(substitute.message(), proof.decided());
      new Stamp("", 0, proof.forPart(part)).putOn(substitute.message());
      onward.accept(substitute);
    }
  }

  /**
   * The bank has not seen it, so these have no seal. Another governed container has them judged
   * like any message.
   */
  private void fail(Parcel parcel, String reason) {
    for (Parcel substitute :
        Iterables.concat(
            Substitutes.forSender(parcel, NO_WAITS), Substitutes.forReceiver(parcel, NO_WAITS))) {
      Substitutes.explain(substitute.message(), reason);
      deliver(substitute);
    }
  }
}
