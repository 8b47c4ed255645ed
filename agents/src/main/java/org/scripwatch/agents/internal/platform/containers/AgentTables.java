package org.scripwatch.agents.internal.platform.containers;

import jade.core.AgentContainer;
import jade.util.leap.Collection;
import jade.util.leap.HashMap;
import jade.util.leap.Map;
import jade.util.leap.Set;
import jade.wrapper.ContainerController;
import java.lang.reflect.Field;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Mends a race in JADE's tables of agents, which it reads under a lock but changes without it.
 * While a table grows, a lookup can miss an agent. If that was the lookup that releases the agent,
 * it stays locked, and every other thread that delivers to it waits for ever. A fork of JADE that
 * keeps its agents in another way is left as it is.
 */
public final class AgentTables {
  private AgentTables() {}

  /** Guards a container's own table, and the platform's if it is a main container. */
  public static void guard(AgentContainer core) {
    read(core, "localAgents").ifPresent(AgentTables::guardTable);
    Optional.ofNullable(core.getMain())
        .flatMap(main -> read(main, "platformAgents"))
        .ifPresent(AgentTables::guardTable);
  }

  static Optional<AgentContainer> coreOf(ContainerController container) {
    return read(container, "myImpl").map(AgentContainer.class::cast);
  }

  private static synchronized void guardTable(Object table) {
    try {
      Field rows = field(table.getClass(), "agents");
      if (rows.get(table) instanceof HashMap unguarded) {
        rows.set(table, new Guarded(unguarded));
      }
    } catch (ReflectiveOperationException anotherJade) {
      // It has no such map to guard.
    }
  }

  private static Optional<Object> read(Object owner, String name) {
    try {
      return Optional.ofNullable(field(owner.getClass(), name).get(owner));
    } catch (ReflectiveOperationException anotherJade) {
      return Optional.empty();
    }
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException absent) {
      if (type.getSuperclass() == null) {
        throw absent;
      }
      return field(type.getSuperclass(), name);
    }
  }

  /** JADE's readers lock the map itself, so its writers must too. */
  private record Guarded(Map rows) implements Map {
    @Override
    public synchronized @Nullable Object put(Object agent, Object row) {
      return rows.put(agent, row);
    }

    @Override
    public synchronized @Nullable Object remove(Object agent) {
      return rows.remove(agent);
    }

    @Override
    public synchronized @Nullable Object get(Object agent) {
      return rows.get(agent);
    }

    @Override
    public synchronized boolean containsKey(Object agent) {
      return rows.containsKey(agent);
    }

    @Override
    public synchronized void clear() {
      rows.clear();
    }

    @Override
    public synchronized int size() {
      return rows.size();
    }

    @Override
    public boolean isEmpty() {
      return size() == 0;
    }

    @Override
    public Set keySet() {
      return rows.keySet();
    }

    @Override
    public Collection values() {
      return rows.values();
    }
  }
}
