package org.scripwatch.agents.internal.hosting.service;

import static java.util.Objects.requireNonNullElse;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.function.Consumer;

/**
 * One receiver's copy of a message.
 *
 * @param sender the agent that really sent it, whatever its {@code :sender} says
 */
record Parcel(AID sender, ACLMessage message, AID receiver) {
  /** The same with a copy of the message, which is changed in this way. */
  Parcel with(Consumer<ACLMessage> change) {
    ACLMessage copy = (ACLMessage) message.clone();
    change.accept(copy);
    return new Parcel(sender, copy, receiver);
  }

  /** Roughly the memory that it takes. */
  long size() {
    return 500L
        + (message.hasByteSequenceContent()
            ? message.getByteSequenceContent().length
            : 3L * requireNonNullElse(message.getContent(), "").length());
  }
}
