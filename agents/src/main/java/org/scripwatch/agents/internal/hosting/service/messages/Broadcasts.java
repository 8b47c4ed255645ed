package org.scripwatch.agents.internal.hosting.service.messages;

import jade.core.AID;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells which copies are one message. JADE shows a filter each receiver's copy by itself, one after
 * another in the sender's thread.
 */
public final class Broadcasts<T> {
  private record Copies<T>(AID sender, Deque<AID> receivers, T result) {}

  private final Container container;
  private final Scope scope;

  @SuppressWarnings("ThreadLocalUsage") // A JVM may have several containers, each with its own.
  private final ThreadLocal<@Nullable Copies<T>> copies = new ThreadLocal<>();

  /** For the governed messages of one container. */
  public Broadcasts(Container container, Scope scope) {
    this.container = container;
    this.scope = scope;
  }

  /**
   * Takes a message at its first copy, and gives the same result for the rest. The function hears
   * whether it goes to all that it names.
   */
  public T once(Parcel parcel, Predicate<AID> isGoverned, Function<Boolean, T> take) {
    Copies<T> known = copies.get();
    if (known == null
        || !known.sender().equals(parcel.sender())
        || !parcel.receiver().equals(known.receivers().peek())) {
      List<AID> all = governed(parcel.message().getAllIntendedReceiver());
      if (all.size() < 2
          || !all.equals(governed(parcel.message().getAllReceiver()))
          || !all.contains(parcel.receiver())
          || new HashSet<>(all).size() < all.size()) {
        return take.apply(false);
      }
      known =
          new Copies<>(
              parcel.sender(),
              new ArrayDeque<>(all.stream().filter(isGoverned).toList()),
              take.apply(true));
    }
    known.receivers().poll();
    copies.set(known.receivers().isEmpty() ? null : known);
    return known.result();
  }

  /** The names of a copy's own receiver, or of all that the message goes to. */
  public List<String> receiversOf(Parcel parcel, boolean toAll) {
    return toAll
        ? governed(parcel.message().getAllReceiver()).stream().map(container::nameOf).toList()
        : List.of(container.nameOf(parcel.receiver()));
  }

  private List<AID> governed(Iterator<?> named) {
    List<AID> agents = new ArrayList<>(1);
    while (named.hasNext()) {
      AID agent = (AID) named.next();
      if (!container.isPlatforms(agent) && scope.includes(container, agent)) {
        agents.add(agent);
      }
    }
    return agents;
  }
}
