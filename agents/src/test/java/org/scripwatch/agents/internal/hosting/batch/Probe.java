package org.scripwatch.agents.internal.hosting.batch;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A stranger on the platform, which sends what a test tells it to and keeps what it gets. */
final class Probe extends Agent {
  private final BlockingQueue<ACLMessage> received = new LinkedBlockingQueue<>();

  @Override
  protected void setup() {
    addBehaviour(
        new CyclicBehaviour() {
          @Override
          public void action() {
            ACLMessage message = receive();
            if (message == null) {
              block();
            } else {
              received.add(message);
            }
          }
        });
  }

  ACLMessage next() throws InterruptedException {
    ACLMessage message = received.poll(60, SECONDS);
    assertThat(message).as("a message for " + getLocalName()).isNotNull();
    return message;
  }

  ACLMessage exchange(ACLMessage message) throws InterruptedException {
    send(message);
    return next();
  }
}
