package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.conversation.MemberList;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.scrip.internal.rules.SharedFees;

/**
 * Who pays for messages: a node for all its members and outboxes, and any other member for itself.
 */
final class Owners {
  static final String KIND = "owner";

  /** A node, or a member that belongs to none. */
  static final class Owner extends Rows.Stored {
    /** Empty for a lone member. */
    final String node;

    final String key;
    final BitSet members = new BitSet(0);
    final NavigableMap<Long, KeptMessage> unpaid = new TreeMap<>();

    /** How many more messages its last fee covers. */
    int credit;

    /** Its messages up to this number have been told that they wait for a token. */
    long toldThrough;

    private @Nullable PublicKey parsed;

    Owner(String node, String key) {
      this.node = node;
      this.key = key;
    }

    @Override
    protected Rows.Row row() {
      List<Object> values = new ArrayList<>(List.of(KIND, node, key, credit, toldThrough));
      values.addAll(Line.counted(members.stream().boxed().toList()));
      return new Rows.Row(values, null);
    }
  }

  private final Rows rows;
  private final SharedFees fees;
  private final MemberList members;
  private final int messagesPerFee;
  private final SortedMap<String, Owner> nodes = new TreeMap<>();
  private final Map<Integer, Owner> byMember = new HashMap<>();

  /** Those with unpaid messages, by the number of the first. */
  private final NavigableMap<Long, Owner> owing = new TreeMap<>();

  Owners(Rows rows, SharedFees fees, MemberList members, int messagesPerFee) {
    this.rows = rows;
    this.fees = fees;
    this.members = members;
    this.messagesPerFee = messagesPerFee;
  }

  /** The key of a node that has a member. */
  @Nullable PublicKey keyOf(String node) {
    Owner owner = nodes.get(node);
    if (owner == null || owner.members.isEmpty()) {
      return null;
    } else if (owner.parsed == null) {
      owner.parsed = PublicKey.parse(owner.key);
    }
    return owner.parsed;
  }

  /** A member's node; empty if it has none. */
  String nodeOf(int member) {
    Owner owner = byMember.get(member);
    return owner == null ? "" : owner.node;
  }

  /**
   * Whether a name is that of a member whom this node cannot speak for. One that has not said whose
   * it is may yet be its own.
   */
  boolean isAnothers(String name, String node) {
    return members.hasAnnounced(name) && !nodeOf(members.indexOf(name)).equals(node);
  }

  /** Gives a member to the node with this key, for as long as it is a member. */
  void affiliate(int member, String key) {
    Owner node = nodes.computeIfAbsent(OutboxId.nodeWith(key), name -> new Owner(name, key));
    Owner before = byMember.get(member);
    if (node.key.equals(key) && (before == null || before.node.isEmpty())) {
      List<KeptMessage> unpaid = before == null ? List.of() : List.copyOf(before.unpaid.values());
      unpaid.forEach(this::waive);
      left(member);
      node.members.set(member);
      byMember.put(member, node);
      rows.add(node);
      unpaid.forEach(this::charge);
    }
  }

  void left(int member) {
    Owner owner = byMember.remove(member);
    if (owner != null && owner.node.isEmpty()) {
      rows.remove(owner);
    } else if (owner != null) {
      owner.members.clear(member);
      rows.changed(owner);
    }
  }

  /** Puts a message in its owner's line. */
  void charge(KeptMessage message) {
    change(ownerOf(message), unpaid -> unpaid.put(message.post, message));
  }

  /** Takes a message out of that line. */
  void waive(KeptMessage message) {
    change(ownerOf(message), unpaid -> unpaid.remove(message.post));
  }

  private void change(Owner owner, Consumer<NavigableMap<Long, KeptMessage>> edit) {
    if (!owner.unpaid.isEmpty()) {
      owing.remove(owner.unpaid.firstKey());
    }
    edit.accept(owner.unpaid);
    if (!owner.unpaid.isEmpty()) {
      owing.put(owner.unpaid.firstKey(), owner);
    }
    fees.setWaiting(owing.size());
  }

  /** Takes the fees that can be paid, and tells which messages they cover and which newly wait. */
  void collect(Consumer<KeptMessage> paid, Consumer<KeptMessage> waits) {
    for (Owner owner : List.copyOf(owing.values())) {
      List<KeptMessage> covered = new ArrayList<>();
      change(
          owner,
          unpaid -> {
            while (!unpaid.isEmpty() && (owner.credit > 0 || fees.pay(owner.members))) {
              owner.credit = (owner.credit > 0 ? owner.credit : messagesPerFee) - 1;
              covered.add(unpaid.pollFirstEntry().getValue());
            }
          });
      covered.forEach(paid);
      owner.unpaid.tailMap(owner.toldThrough, false).values().forEach(waits);
      owner.toldThrough = owner.unpaid.isEmpty() ? 0 : owner.unpaid.lastKey();
      rows.changed(owner);
    }
  }

  /** The messages that wait for a token. */
  Stream<KeptMessage> unpaid() {
    return owing.values().stream().flatMap(owner -> owner.unpaid.values().stream());
  }

  /** Evens out the balances within each node, and says whether a token has moved. */
  boolean evenOut() {
    boolean moved = false;
    for (Owner node : nodes.values()) {
      moved |= fees.evenOut(node.members);
    }
    return moved;
  }

  private Owner ownerOf(KeptMessage message) {
    if (message.source.isOutbox()) {
      return requireNonNull(nodes.get(message.source.id.node()));
    }
    return byMember.computeIfAbsent(
        members.indexOf(message.sender()),
        member -> {
          Owner lone = new Owner("", "");
          lone.members.set(member);
          rows.add(lone);
          return lone;
        });
  }

  /** Reads an owner's row, after its kind. */
  void read(Line in) {
    Owner owner = new Owner(in.text(), in.text());
    owner.credit = in.count();
    owner.toldThrough = in.number();
    for (int member : in.list(in::count)) {
      owner.members.set(member);
      byMember.put(member, owner);
    }
    if (!owner.node.isEmpty()) {
      nodes.put(owner.node, owner);
    }
    rows.add(owner);
  }
}
