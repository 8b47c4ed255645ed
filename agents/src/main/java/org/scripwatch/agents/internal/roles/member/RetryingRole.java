package org.scripwatch.agents.internal.roles.member;

import jade.lang.acl.MessageTemplate;
import org.scripwatch.agents.internal.platform.behaviours.Role;

/** A role that asks again, ever more rarely, while the bank is silent. JADE may drop a message. */
abstract class RetryingRole extends Role {
  private static final long FIRST_WAIT_MILLIS = 2000;
  private static final long LONGEST_WAIT_MILLIS = 16_000;

  final BankLink link;
  private final long firstWaitMillis;
  private long waitMillis;
  private long dueMillis;

  RetryingRole(MessageTemplate template, BankLink link) {
    this(template, link, FIRST_WAIT_MILLIS);
  }

  RetryingRole(MessageTemplate template, BankLink link, long firstWaitMillis) {
    super(template, link.host().failures());
    this.firstWaitMillis = firstWaitMillis;
    this.link = link;
  }

  abstract boolean awaitsReply();

  abstract void askAgain();

  /** Starts the wait afresh: something new was asked, or the bank has shown that it is there. */
  final void restartWait() {
    waitMillis = firstWaitMillis;
    dueMillis = now() + waitMillis;
    restart();
  }

  @Override
  protected final void afterMessages() {
    if (!awaitsReply()) {
      block();
      return;
    }
    if (now() >= dueMillis) {
      link.host().directory().refresh(myAgent);
      askAgain();
      waitMillis = Math.min(2 * waitMillis, LONGEST_WAIT_MILLIS);
      dueMillis = now() + waitMillis;
    }
    block(Math.max(1, dueMillis - now()));
  }
}
