package org.scripwatch.agents.internal.office;

import jade.lang.acl.ACLMessage;
import org.jspecify.annotations.Nullable;

/** The ids by which JADE's stock protocols recognise the replies to a message. */
record Conversation(@Nullable String id, @Nullable String replyWith) {
  static Conversation of(ACLMessage message) {
    return new Conversation(message.getConversationId(), message.getReplyWith());
  }

  ACLMessage continueWith(ACLMessage reply) {
    reply.setConversationId(id);
    reply.setInReplyTo(replyWith);
    return reply;
  }
}
