package org.scripwatch.bank.internal.outbox;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Notice;

/** One receiver's copy of a message, as the platform has it. */
public interface MessageCopy {
  /** The agent that really sent it. */
  String sender();

  /** The agent that it is for. */
  String receiver();

  /** Roughly the bytes of memory that it takes. */
  long size();

  /** Whether its receiver lives in this container. */
  boolean isForHere();

  /** Describes a copy that has come from elsewhere as a message to its receiver alone. */
  MessageDraft draft(String salt);

  /** Describes it as its sender's container would have; empty if that cannot have been so. */
  Optional<MessageDraft> redraft(String salt, boolean toAll, String conversation);

  /** What its sender and its receiver get in its place, so that neither waits for ever. */
  List<MessageCopy> substitutes(Rejection why);

  /**
   * Whether it could be a substitute for the message with this outcome. If so, it is made to say no
   * more than that.
   */
  boolean standsFor(Notice.Decided outcome);

  /** Its receiver is about to get it, as part of this conversation. */
  void arrives(String conversation);

  /** Hands it to the platform, as if its sender had just sent it. */
  void send(@Nullable Stamp stamp);

  /** Puts it into its receiver's queue. */
  void post();
}
