package org.scripwatch.agents.internal.platform.behaviours;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.MessageTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs all of an agent's roles in one step of JADE's scheduler. JADE wakes every behaviour for
 * every message and gives up the processor after each, which would cost more than a member's own
 * work.
 */
public final class RoleScheduler extends CyclicBehaviour {
  private final List<Role> roles;
  private final Alarm alarm = new Alarm(this::wake);
  private volatile @Nullable Thread acting;

  private RoleScheduler(List<Role> roles) {
    this.roles = roles;
  }

  /** Gives an agent these roles, and nothing else to do. */
  public static void dedicate(Agent agent, List<Role> roles, Consumer<RuntimeException> failures) {

    MessageTemplate wanted =
        roles.stream().map(Role::template).reduce(MessageTemplate::or).orElse(Role.NOTHING);
    List<Role> all = new ArrayList<>(roles);
    all.add(new FallbackRole(MessageTemplate.not(wanted), failures));
    RoleScheduler parent = new RoleScheduler(all);
    for (Role role : all) {
      role.setAgent(agent);
      role.join(parent);
    }
    if (agent instanceof PooledAgent pooled) {
      parent.setAgent(agent);
      pooled.adopt(parent);
    } else {
      agent.addBehaviour(parent);
    }
  }

  @Override
  public void action() {
    if (!step()) {
      block();
    }
  }

  /** Gives each role a turn, and says whether one has more to do at once. */
  boolean step() {
    acting = Thread.currentThread();
    for (Role role : roles) {
      role.actionWrapper();
    }
    for (Role role : roles) {
      if (role.isRestarted()) {
        role.actionWrapper();
      }
    }
    acting = null;
    long sleepMillis = Long.MAX_VALUE;
    for (Role role : roles) {
      sleepMillis = Math.min(sleepMillis, role.sleepMillis());
    }
    if (sleepMillis == Long.MAX_VALUE) {
      alarm.cancel();
    } else if (sleepMillis > 0) {
      alarm.set(sleepMillis);
    }
    return sleepMillis == 0;
  }

  /** What one role asks of another is seen to in the same step. */
  @SuppressWarnings("ReferenceEquality")
  void wake() {
    if (acting == Thread.currentThread()) {
      return;
    }
    if (myAgent instanceof PooledAgent pooled) {
      pooled.schedule();
    } else {
      restart();
    }
  }
}
