package org.scripwatch.agents.internal.hosting.service.messages;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterators;
import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.Iterator;
import java.util.function.Consumer;

/**
 * One receiver's copy of a message.
 *
 * @param sender the agent that really sent it, whatever its {@code :sender} says
 */
public record Parcel(AID sender, ACLMessage message, AID receiver) {
  /** The same with a copy of the message, which is changed in this way. */
  public Parcel with(Consumer<ACLMessage> change) {
    ACLMessage copy = (ACLMessage) message.clone();
    change.accept(copy);
    return new Parcel(sender, copy, receiver);
  }

  /** Roughly the memory that it takes. */
  public long size() {
    return 500L
        + 200L * Iterators.size((Iterator<?>) message.getAllReceiver())
        + (message.hasByteSequenceContent()
            ? message.getByteSequenceContent().length
            : 3L * requireNonNullElse(message.getContent(), "").length());
  }
}
