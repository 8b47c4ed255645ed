package org.scripwatch.agents.internal.platform.behaviours;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An agent whose roles run on the {@link Workers}, one step at a time, while its own thread sleeps.
 * Waking one of a thousand threads for every message would cost as much as the signatures do.
 *
 * <p>It is for the main container, where nothing waits for a network, and takes no {@link
 * AgentTask}.
 */
public final class PooledAgent extends HostedAgent {
  private final AtomicBoolean scheduled = new AtomicBoolean();
  private final Object stepping = new Object();
  private volatile @Nullable RoleScheduler roles;
  private volatile boolean alive;

  /** JADE calls this for every message. With no behaviour to run, its thread sleeps on. */
  @Override
  public void doWake() {
    super.doWake();
    schedule();
  }

  @Override
  public void doActivate() {
    super.doActivate();
    schedule();
  }

  @Override
  protected void setup() {
    alive = true;
    schedule();
  }

  @Override
  protected void takeDown() {
    alive = false;
  }

  void adopt(RoleScheduler own) {
    roles = own;
  }

  void schedule() {
    if (!scheduled.getAndSet(true)) {
      Workers.POOL.execute(this::step);
    }
  }

  private void step() {
    synchronized (stepping) {
      scheduled.set(false);
      RoleScheduler own = roles;
      if (own != null && alive && getState() != AP_SUSPENDED && own.step()) {
        schedule();
      }
    }
  }
}
