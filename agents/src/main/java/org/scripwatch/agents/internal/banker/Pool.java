package org.scripwatch.agents.internal.banker;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.scripwatch.agents.internal.keys.PublicKey;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.agents.internal.protocol.Signed;

/**
 * The verified commands that are not ordered yet. Every banker keeps its own, so each can see what
 * the leader leaves out.
 */
final class Pool {
  private static final int MOST_COMMANDS = 50_000;
  private static final long MOST_CHARACTERS = 64 << 20;
  private static final int BATCH_COMMANDS = 2048;
  private static final long BATCH_CHARACTERS = 1 << 20;
  private static final int REMEMBERED = 8192;

  private record Held(PublicKey verifiedWith, long since) {}

  private final Map<Signed, Held> held = new LinkedHashMap<>();

  /**
   * Whether each of the last ordered commands took effect; its copies may still be on their way.
   */
  private final Map<Hash, Boolean> ordered = new LinkedHashMap<>();

  private long characters;

  boolean holds(Signed command) {
    return held.containsKey(command);
  }

  boolean wasOrdered(Signed command) {
    return ordered.containsKey(keyOf(command));
  }

  boolean tookEffect(Signed command) {
    return ordered.getOrDefault(keyOf(command), false);
  }

  boolean wasVerified(Signed command, PublicKey key) {
    Held entry = held.get(command);
    return entry != null && entry.verifiedWith().equals(key);
  }

  /** When full it drops members' posts, which they send again; it must hear all else to drain. */
  void add(Signed command, PublicKey verifiedWith, long now) {
    boolean full = held.size() >= MOST_COMMANDS || characters >= MOST_CHARACTERS;
    if (!(full && command.command() instanceof Command.Submit)
        && held.putIfAbsent(command, new Held(verifiedWith, now)) == null) {
      characters += size(command);
    }
  }

  void markOrdered(Signed command, boolean tookEffect) {
    if (held.remove(command) != null) {
      characters -= size(command);
    }
    ordered.merge(keyOf(command), tookEffect, Boolean::logicalOr);
    if (ordered.size() > REMEMBERED) {
      ordered.remove(ordered.keySet().iterator().next());
    }
  }

  boolean isEmpty() {
    return held.isEmpty();
  }

  boolean anyMatch(Predicate<Signed> wanted) {
    return held.keySet().stream().anyMatch(wanted);
  }

  /** The oldest commands that fit one batch, of those that were here by the given time. */
  List<Signed> batch(long arrivedBy) {
    List<Signed> batch = new ArrayList<>();
    long size = 0;
    for (var entry : held.entrySet()) {
      if (entry.getValue().since() > arrivedBy
          || batch.size() == BATCH_COMMANDS
          || size >= BATCH_CHARACTERS) {
        break;
      }
      batch.add(entry.getKey());
      size += size(entry.getKey());
    }
    return batch;
  }

  private static long size(Signed command) {
    return command.command() instanceof Command.Submit submit ? submit.text().length() : 0;
  }

  private static Hash keyOf(Signed command) {
    return Hash.of(command.line() + command.signature());
  }
}
