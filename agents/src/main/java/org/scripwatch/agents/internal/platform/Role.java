package org.scripwatch.agents.internal.platform;

import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.NotUnderstood;
import org.scripwatch.agents.internal.acl.Replies;

/** A behaviour that serves one side of one protocol, and leaves all other messages alone. */
public abstract class Role extends CyclicBehaviour {
  /** Enough to make a batch worth its commit, and few enough to give the other roles a turn. */
  private static final int MESSAGES_IN_A_ROW = 512;

  private final MessageTemplate template;
  private final Consumer<RuntimeException> failures;

  /** Takes the messages that match. JADE would kill the agent for a failure, and tell nobody. */
  protected Role(MessageTemplate template, Consumer<RuntimeException> failures) {
    this.template = template;
    this.failures = failures;
  }

  /** The messages that this role takes. */
  public final MessageTemplate template() {
    return template;
  }

  /** Acts on one message. */
  protected abstract void handle(ACLMessage message) throws NotUnderstood;

  /** Follows each run of messages; by default, sleeps until the next message. */
  protected void afterMessages() {
    block();
  }

  @Override
  public final void action() {
    try {
      int left = MESSAGES_IN_A_ROW;
      while (left > 0 && handleNext()) {
        left--;
      }
      afterMessages();
      if (left == 0) {
        restart();
      }
    } catch (RuntimeException e) {
      failures.accept(e);
      block();
    }
  }

  private boolean handleNext() {
    ACLMessage message = myAgent.receive(template);
    if (message == null) {
      return false;
    }
    try {
      handle(message);
    } catch (NotUnderstood e) {
      myAgent.send(Replies.notUnderstood(message, e.getMessage()));
    }
    return true;
  }
}
