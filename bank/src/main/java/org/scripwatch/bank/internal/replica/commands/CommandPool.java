package org.scripwatch.bank.internal.replica.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * The verified commands that are not ordered yet. Every banker keeps its own, so each can see what
 * the leader leaves out.
 */
public final class CommandPool {
  private static final int MOST_COMMANDS = 50_000;
  private static final long MOST_CHARACTERS = 64 << 20;
  private static final int BATCH_COMMANDS = 2048;
  private static final long BATCH_CHARACTERS = 1 << 20;
  private static final int REMEMBERED = 8192;

  private static final int SHARE_COMMANDS = 512;
  private static final long SHARE_CHARACTERS = 8 << 20;

  /** What one key has in the pool. */
  private record Share(int commands, long characters) {}

  private record Slot(String poster, long sequence) {}

  private record Held(PublicKey verifiedWith, long since) {}

  private final Map<Signed, Held> held = new LinkedHashMap<>();
  private final Map<String, Signed> bySignature = new HashMap<>();
  private final Map<Signed, Long> ofDraws = new LinkedHashMap<>();

  /**
   * Whether each of the last ordered commands took effect; its copies may still be on their way.
   */
  private final Map<Hash, Boolean> ordered = new LinkedHashMap<>();

  private final Map<PublicKey, Share> shares = new HashMap<>();
  private final Map<Slot, Integer> submissions = new HashMap<>();
  private long characters;

  boolean holds(Signed command) {
    return held.containsKey(command);
  }

  /** As {@link Signed#parse}, but spares the work for a command that is held here. */
  Signed parse(String line, String signature) {
    Signed known = bySignature.get(signature);
    return known != null && known.line().equals(line) ? known : Signed.parse(line, signature);
  }

  boolean holdsSubmission(String poster, long sequence) {
    return submissions.containsKey(new Slot(poster, sequence));
  }

  boolean wasOrdered(Signed command) {
    return ordered.containsKey(command.fingerprint());
  }

  public boolean tookEffect(Signed command) {
    return ordered.getOrDefault(command.fingerprint(), false);
  }

  public boolean wasVerified(Signed command, PublicKey key) {
    Held entry = held.get(command);
    return entry != null && entry.verifiedWith().equals(key);
  }

  /** Whether a key is within its share, of which posts may take only half. */
  public boolean hasRoom(PublicKey key, Signed command) {
    Share share = shares.get(key);
    int parts = command.command() instanceof Command.Submit ? 2 : 1;
    return share == null
        || (share.commands() < SHARE_COMMANDS / parts
            && share.characters() < SHARE_CHARACTERS / parts);
  }

  /** When full it drops posts and joins, which are sent again; it must hear all else to drain. */
  public void add(Signed command, PublicKey verifiedWith, long now) {
    boolean full = held.size() >= MOST_COMMANDS || characters >= MOST_CHARACTERS;
    boolean mayWait =
        command.command() instanceof Command.Submit
            || command.command() instanceof Command.Join
            || command.command() instanceof OutboxBatch;
    if (!(full && mayWait) && held.putIfAbsent(command, new Held(verifiedWith, now)) == null) {
      bySignature.put(command.signature(), command);
      count(command, verifiedWith, 1);
      if (command.command() instanceof Command.OfDraw) {
        ofDraws.put(command, now);
      }
    }
  }

  public void markOrdered(Signed command, boolean tookEffect) {
    Held entry = held.remove(command);
    if (entry != null) {
      bySignature.remove(command.signature());
      ofDraws.remove(command);
      count(command, entry.verifiedWith(), -1);
    }
    ordered.merge(command.fingerprint(), tookEffect, Boolean::logicalOr);
    if (ordered.size() > REMEMBERED) {
      ordered.remove(ordered.keySet().iterator().next());
    }
  }

  boolean isEmpty() {
    return held.isEmpty();
  }

  public boolean hasOlderThan(long time) {
    return !held.isEmpty() && held.values().iterator().next().since() <= time;
  }

  /** The commands that bring a draw to its end, each with the time of its arrival. */
  Map<Signed, Long> ofDraws() {
    return ofDraws;
  }

  /**
   * Drops those of the commands that were here by the given time which no leader would order any
   * more: they can have no effect, or their signer has gone.
   */
  public void dropSpent(Bank bank, long arrivedBy) {
    for (Signed command : batch(arrivedBy)) {
      if (bank.isSpent(command)
          || bank.objection(command, key -> wasVerified(command, key)).isPresent()) {
        markOrdered(command, false);
      }
    }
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
      size += entry.getKey().line().length();
    }
    return batch;
  }

  private void count(Signed command, PublicKey key, int sign) {
    long size = (long) sign * command.line().length();
    characters += size;
    if (command.command() instanceof Command.Submit submit) {
      submissions.merge(
          new Slot(command.signer(), submit.sequence()),
          sign,
          (had, more) -> had + more == 0 ? null : had + more);
    }
    Share before = shares.getOrDefault(key, new Share(0, 0));
    if (before.commands() + sign == 0) {
      shares.remove(key);
    } else {
      shares.put(key, new Share(before.commands() + sign, before.characters() + size));
    }
  }
}
