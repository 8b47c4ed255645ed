package org.scripwatch.agents.internal.hosting.service.messages;

import static java.util.Objects.requireNonNull;

import jade.core.AID;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The governed agents that one message reaches. JADE shows a filter each receiver's copy by itself,
 * one after another in the sender's thread, and they share this.
 */
public final class Audience {
  private final Set<AID> agents;

  /**
   * Empty unless the copies are one message to several. An agent that gets two copies gets two
   * messages.
   */
  private final List<String> names;

  private final Container container;
  private @Nullable Object taken;

  /** Of these agents, in the order of their copies. */
  public Audience(List<AID> agents, Container container) {
    this.agents = agents.size() == 1 ? Set.of(agents.get(0)) : new HashSet<>(agents);
    this.container = container;
    names =
        agents.size() > 1 && this.agents.size() == agents.size()
            ? agents.stream().map(container::nameOf).toList()
            : List.of();
  }

  /** Whether the copy for this agent is governed. */
  public boolean includes(AID agent) {
    return agents.contains(agent);
  }

  /** The receivers of the message that this agent's copy belongs to. */
  public List<String> namesBeside(AID agent) {
    return names.isEmpty() ? List.of(container.nameOf(agent)) : names;
  }

  /** Takes a message at its first copy, and gives the same result for the rest. */
  public <T> T once(Class<T> type, Supplier<T> take) {
    if (taken == null || names.isEmpty()) {
      taken = take.get();
    }
    return type.cast(requireNonNull(taken));
  }
}
