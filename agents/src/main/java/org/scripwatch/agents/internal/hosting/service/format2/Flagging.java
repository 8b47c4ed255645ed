package org.scripwatch.agents.internal.hosting.service.format2;

import jade.lang.acl.ACLMessage;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.service.messages.Audience;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.scrip.Outcome;

/** Lets every message through at once, and has it judged afterwards. */
final class Flagging implements Mode {
  private final Submitter submitter;
  private final Container container;
  private final Executor background;
  private final Log log;
  private final Countdown nextWarning = new Countdown();

  Flagging(Submitter submitter, Container container, Executor background, Log log) {
    this.submitter = submitter;
    this.container = container;
    this.background = background;
    this.log = log;
  }

  @Override
  public boolean outgoing(Parcel parcel, Audience audience) {
    if (audience.includes(parcel.receiver())) {
      Stamp stamp = follow(parcel, submitter.submitOnce(parcel, audience));
      submitter.sentAway(parcel, stamp);
      stamp.putOn(parcel.message());
    }
    return true;
  }

  @Override
  public boolean incoming(Parcel parcel, boolean isGoverned) {
    Optional<Stamp> stamp = Stamp.takeFrom(parcel.message());
    if (isGoverned) {
      submitter.received(
          parcel,
          stamp.orElseGet(() -> follow(parcel, submitter.submit(parcel, false))),
          background);
    }
    return true;
  }

  @Override
  public void relayed(Parcel parcel) {
    Submitter.Result result = submitter.submit(parcel, false);
    follow(
        parcel,
        result instanceof Submitter.Elsewhere
            ? new Submitter.Refused("", "its sender's member has moved")
            : result);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It only logs.
  private Stamp follow(Parcel parcel, Submitter.Result result) {
    String sender = container.nameOf(parcel.sender());
    if (result instanceof Submitter.Submitted submitted) {
      submitted
          .sent()
          .receipt()
          .whenComplete(
              (receipt, failure) -> {
                if (failure != null || receipt.decided().outcome() == Outcome.EXPIRED) {
                  warn(sender, failure == null ? "it expired" : "the member has left");
                }
              });
      return new Stamp(result.conversation(), submitted.sent().sequence(), null);
    } else if (result instanceof Submitter.Elsewhere elsewhere) {
      container.send(
          Format2Service.relay(
              parcel.with(copy -> copy.addUserDefinedParameter(ACLMessage.IGNORE_FAILURE, "true")),
              elsewhere.agent()));
    } else {
      warn(sender, ((Submitter.Refused) result).reason());
    }
    return new Stamp(result.conversation(), 0, null);
  }

  private synchronized void warn(String sender, String reason) {
    if (nextWarning.isOver()) {
      nextWarning.start(10_000);
      log.warn("a message from " + sender + " was delivered, but is not judged: " + reason);
    }
  }
}
