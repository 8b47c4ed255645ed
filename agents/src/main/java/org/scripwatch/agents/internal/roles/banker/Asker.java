package org.scripwatch.agents.internal.roles.banker;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** An agent that waits for replies, with the ids by which it will recognise them. */
record Asker(AID agent, ReplyIds ids) {
  /** Replies are kept in memory, written to a file and sent to other bankers. */
  private static final int MOST_CHARACTERS = 2000;

  static final String TOO_LONG =
      "the sender's name and addresses, :conversation-id and :reply-with may have 2,000 characters together";

  static Asker of(ACLMessage message) {
    return new Asker(message.getSender(), ReplyIds.of(message));
  }

  static Asker read(StateReader in) {
    AID agent = new AID(in.text(), AID.ISGUID);
    in.each(() -> agent.addAddresses(in.text()));
    return new Asker(
        agent, new ReplyIds(in.flag() ? in.text() : null, in.flag() ? in.text() : null));
  }

  void writeTo(StateWriter out) {
    out.text(agent.getName()).each(List.of(agent.getAddressesArray()), out::text);
    for (String id : Arrays.asList(ids.id(), ids.replyWith())) {
      out.flag(id != null);
      if (id != null) {
        out.text(id);
      }
    }
  }

  boolean isTooLong() {
    return Stream.concat(
                Stream.of(agent.getName(), ids.id(), ids.replyWith()),
                Stream.of(agent.getAddressesArray()))
            .filter(Objects::nonNull)
            .mapToInt(text -> Math.max(1, text.length()))
            .sum()
        > MOST_CHARACTERS;
  }

  boolean isIn(AID other, @Nullable String conversation) {
    return agent.equals(other) && Objects.equals(ids.id(), conversation);
  }

  /** Makes a message a reply to it, and to nobody else. */
  ACLMessage address(ACLMessage reply, String protocol) {
    reply.clearAllReceiver();
    reply.addReceiver(agent);
    reply.setProtocol(protocol);
    return ids.continueWith(reply);
  }
}
