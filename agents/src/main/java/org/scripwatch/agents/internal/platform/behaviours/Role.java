package org.scripwatch.agents.internal.platform.behaviours;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.jvm.LogFile;

/**
 * A behaviour that serves one side of one protocol, and leaves all other messages alone. It runs as
 * a child of its agent's {@link RoleScheduler}.
 */
public abstract class Role extends CyclicBehaviour {
  /** For a role that takes no message. */
  protected static final MessageTemplate NOTHING = MessageTemplate.not(MessageTemplate.MatchAll());

  /** Enough to make a batch worth its commit, and few enough to give the other roles a turn. */
  private static final int MESSAGES_IN_A_ROW = 512;

  private final MessageTemplate template;
  private final Consumer<RuntimeException> failures;
  private volatile @Nullable RoleScheduler siblings;
  private volatile boolean restarted;
  private long sleepMillis;

  /** Takes the messages that match. JADE would kill the agent for a failure, and tell nobody. */
  protected Role(MessageTemplate template, Consumer<RuntimeException> failures) {
    this.template = template;
    this.failures = failures;
  }

  /** Milliseconds on a clock that never jumps. */
  protected static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** Acts on one message. */
  protected abstract void handle(ACLMessage message) throws NotUnderstood;

  /** Follows each run of messages; by default, sleeps until the next message. */
  protected void afterMessages() {
    block();
  }

  @Override
  public final void action() {
    restarted = false;
    sleepMillis = 0;
    try {
      int left = MESSAGES_IN_A_ROW;
      while (left > 0 && handleNext()) {
        left--;
      }
      afterMessages();
      if (left == 0) {
        sleepMillis = 0;
      }
    } catch (RuntimeException | Error e) {
      report(e);
      block();
    }
  }

  @Override
  public final void block() {
    sleepMillis = Long.MAX_VALUE;
  }

  @Override
  public final void block(long millis) {
    sleepMillis = millis;
  }

  /** Has it run again soon. From any thread. */
  @Override
  public final void restart() {
    restarted = true;
    RoleScheduler all = siblings;
    if (all != null) {
      all.wake();
    }
  }

  MessageTemplate template() {
    return template;
  }

  void join(RoleScheduler roles) {
    siblings = roles;
  }

  boolean isRestarted() {
    return restarted;
  }

  /** How long it can do without another action, unless a message comes. */
  long sleepMillis() {
    return restarted ? 0 : sleepMillis;
  }

  private boolean handleNext() {
    ACLMessage message = myAgent.getCurQueueSize() == 0 ? null : myAgent.receive(template);
    if (message == null) {
      return false;
    }
    try {
      handle(message);
    } catch (NotUnderstood e) {
      myAgent.send(Replies.notUnderstood(message, e.getMessage()));
    } catch (RuntimeException | Error e) {
      report(e);
    }
    return true;
  }

  private void report(Throwable failure) {
    if (failure instanceof Agent.Interrupted ending) {
      // This error is how JADE ends or suspends an agent that is waiting.
      throw ending;
    }
    String what = getClass().getName() + " has failed";
    LogFile.failure(what, failure);
    failures.accept(
        failure instanceof RuntimeException exception
            ? exception
            : new IllegalStateException(what + " with " + failure, failure));
  }
}
