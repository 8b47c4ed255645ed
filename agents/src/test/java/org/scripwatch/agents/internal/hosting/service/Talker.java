package org.scripwatch.agents.internal.hosting.service;

import static org.awaitility.Awaitility.await;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.hosting.service.content.MessageContent;
import org.scripwatch.agents.internal.platform.containers.Platform;

/** A plain agent whose queue the test reads. */
public final class Talker extends Agent {
  public static Talker in(Platform container, String name) {
    Talker talker = new Talker();
    container.launch(name, talker);
    return talker;
  }

  public ACLMessage say(int act, String conversation, String content, Agent... receivers) {
    ACLMessage message = new ACLMessage(act);
    message.setConversationId(conversation);
    message.setContent(content);
    message.setReplyWith("answer-" + System.nanoTime());
    Stream.of(receivers).forEach(receiver -> message.addReceiver(receiver.getAID()));
    send(message);
    return message;
  }

  public void answer(ACLMessage question, int act, String content) {
    ACLMessage reply = question.createReply();
    reply.setPerformative(act);
    reply.setContent(content);
    send(reply);
  }

  public ACLMessage next() {
    ACLMessage message = receive();
    return message != null
        ? message
        : await()
            .atMost(Duration.ofMinutes(1))
            .pollInterval(Duration.ofMillis(2))
            .until(this::receive, Objects::nonNull);
  }

  /** The next message's act, sender and norm or content. */
  public String hear() {
    ACLMessage message = next();
    String norm = message.getUserDefinedParameter("norm");
    return MessageContent.actOf(message)
        + " "
        + message.getSender().getLocalName()
        + " "
        + (norm == null ? message.getContent() : norm);
  }
}
