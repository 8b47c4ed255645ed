package org.scripwatch.agents.internal.hosting.service.format2;

import jade.core.AID;
import java.util.concurrent.Executor;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.guest.GuestNode;
import org.scripwatch.agents.internal.hosting.guest.Log;
import org.scripwatch.agents.internal.hosting.guest.UnservedRelay;
import org.scripwatch.agents.internal.hosting.service.messages.Container;
import org.scripwatch.agents.internal.hosting.service.messages.Mode;
import org.scripwatch.agents.internal.hosting.service.messages.Parcel;
import org.scripwatch.agents.internal.hosting.service.messages.Scope;
import org.scripwatch.bank.internal.state.certificate.Founding;

/** Starts the service for a community in ledger format 2. */
public final class Format2Service {
  private Format2Service() {}

  /** The mode that the community was founded with. */
  public static Mode start(
      GuestNode host,
      Container container,
      Scope scope,
      Population population,
      Executor background,
      Log log) {
    log.warn(
        "this community has ledger format 2, which judges only a few dozen messages a second and can record false findings when it lags; "
            + Founding.WAY_TO_UPGRADE);
    Submitter submitter = new Submitter(host, container, scope, population);
    return host.node().founding().charter().messages().orElseThrow().flags()
        ? new Flagging(submitter, container, background, log)
        : new Discarding(submitter, container, host.node().context(), background, log);
  }

  /** The message as it goes to the agent that runs its sender's member. */
  static Parcel relay(Parcel parcel, AID agent) {
    return new Parcel(
        parcel.sender(),
        parcel
            .with(
                copy ->
                    copy.addUserDefinedParameter(
                        UnservedRelay.PARAMETER, parcel.receiver().getName()))
            .message(),
        agent);
  }
}
