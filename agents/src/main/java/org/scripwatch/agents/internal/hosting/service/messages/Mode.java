package org.scripwatch.agents.internal.hosting.service.messages;

import jade.core.AID;
import jade.lang.acl.ACLMessage;

/**
 * What the service does with the messages between application agents. Each method says whether JADE
 * may go on with the message, which it may have changed; otherwise the mode has taken it over.
 */
public interface Mode {
  /** An agent here sends it. */
  boolean outgoing(Parcel parcel, Audience audience);

  /** It has reached the container of its receiver. */
  boolean incoming(Parcel parcel, boolean isGoverned);

  /**
   * Another container has passed it on, since its sender's member runs here. Only ledger format 2
   * does that.
   */
  default void relayed(Parcel parcel) {}

  /** Marks one that was admitted here and must go on, since its receiver has just left. */
  default void markRepeat(ACLMessage message) {}

  /** An agent here moves to another container. */
  default void moves(AID agent) {}
}
