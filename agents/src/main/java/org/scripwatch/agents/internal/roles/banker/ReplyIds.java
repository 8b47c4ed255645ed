package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import org.jspecify.annotations.Nullable;

/** The ids by which JADE's stock protocols recognise the replies to a message. */
record ReplyIds(@Nullable String id, @Nullable String replyWith) {
  static ReplyIds of(ACLMessage message) {
    return new ReplyIds(message.getConversationId(), message.getReplyWith());
  }

  ACLMessage continueWith(ACLMessage reply) {
    reply.setConversationId(id);
    reply.setInReplyTo(replyWith);
    return reply;
  }
}
