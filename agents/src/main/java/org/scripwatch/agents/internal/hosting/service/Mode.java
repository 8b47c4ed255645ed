package org.scripwatch.agents.internal.hosting.service;

import jade.core.AID;
import java.util.function.Predicate;
import org.scripwatch.agents.internal.hosting.guest.UnservedRelay;

/**
 * What the service does with the messages between application agents. Each method says whether JADE
 * may go on with the message, which it may have changed; otherwise the mode has taken it over.
 */
interface Mode {
  /** An agent here sends it. */
  boolean outgoing(Parcel parcel, Predicate<AID> isGoverned);

  /** It has reached the container of its receiver. */
  boolean incoming(Parcel parcel, boolean isGoverned);

  /** Another container has passed it on, since its sender's member runs here. */
  void relayed(Parcel parcel);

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
