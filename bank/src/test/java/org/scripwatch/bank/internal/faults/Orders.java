package org.scripwatch.bank.internal.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.Outcome;

/**
 * Conversations in which one member orders and another ships or fails to. Exactly the orders that
 * were not shipped in time must be breached, once each, whatever happens to the bank.
 */
final class Orders {
  private static final long WITHIN_MILLIS = 10_000;
  private static final long ANSWER_MILLIS = 500;

  private static final class Order {
    final String id;
    final String buyer;
    final String seller;
    final boolean ships;
    long sequence;
    long shipment;
    long shipAt = Long.MAX_VALUE;

    /** On a lossy network an answer may really be late, though the bank is up. */
    boolean inDoubt;

    Order(String id, String buyer, String seller, boolean ships) {
      this.id = id;
      this.buyer = buyer;
      this.seller = seller;
      this.ships = ships;
    }
  }

  private final World world;
  private final boolean flags;
  private final List<Order> orders = new ArrayList<>();
  private final Map<String, Notice.Breached> breaches = new HashMap<>();
  private Placement last = Placement.ANYWHERE;

  Orders(World world) {
    this.world = world;
    flags = world.founding.charter().messages().orElseThrow().flags();
  }

  static String norms(String word) {
    return """
        version: 2
        norms:
        - {id: no-spam, forbid: {terms: [spam, "%s"]}}
        - {id: one-order, when: {message: {act: order}}, forbid: {earlier: {act: order, same: [item]}}}
        - {id: ship, when: {message: {act: order}}, expect: {act: ship, from: receiver, within: %sms}}
        """
        .formatted(word, WITHIN_MILLIS);
  }

  void open() {
    int buyer = world.random.nextInt(3);
    Order order =
        new Order(
            "order " + orders.size(),
            Members.NAMES.get(buyer),
            Members.NAMES.get((buyer + 1) % 3),
            world.random.nextBoolean());
    orders.add(order);
    if (!world.founding.isLive()) {
      order.sequence = inFile(order.buyer, order, "order", 1, false);
      order.shipment =
          inFile(
              order.seller, order, "ship", order.ships ? WITHIN_MILLIS : WITHIN_MILLIS + 1, false);
      return;
    }
    order.sequence = send(order.buyer, order, "order", Placement.ANYWHERE);
    if (flags) {
      order.shipAt = world.network.now + ANSWER_MILLIS;
    }
  }

  /** Ends a file. */
  void close() {
    if (!world.founding.isLive()) {
      inFile("a", new Order("the end", "a", "b", false), "inform", 0, true);
    }
  }

  void step() {
    for (Order order : orders) {
      order.inDoubt |=
          world.founding.isLive()
              && order.ships
              && world.network.trouble > 0
              && outcome(order.seller, order.shipment).isEmpty();
      if (order.ships && order.shipment == 0 && world.network.now >= order.shipAt) {
        order.shipment =
            send(
                order.seller,
                order,
                "ship",
                new Placement(order.buyer, order.sequence, 0, 0, false));
      }
    }
  }

  /** Under discard, the seller gets an order only once it is published. */
  void hear(Notice.Decided decided) {
    orders.stream()
        .filter(
            order -> order.buyer.equals(decided.member()) && order.sequence == decided.sequence())
        .filter(order -> !flags && decided.outcome() == Outcome.PUBLISHED)
        .forEach(order -> order.shipAt = world.network.now + ANSWER_MILLIS);
  }

  void told(Notice.Breached breach) {
    Order order =
        orders.stream()
            .filter(one -> one.id.equals(breach.conversation()))
            .findFirst()
            .orElseThrow();
    world.checks.require(
        breaches.computeIfAbsent(order.id, id -> breach).equals(breach),
        "a breach was recorded twice",
        breach);
    world.checks.require(
        !Set.of(order.buyer, order.seller).contains(breach.monitor()),
        "a party checked its own conversation",
        breach);
  }

  boolean areAnswered() {
    return orders.stream()
        .noneMatch(order -> order.ships && order.shipment == 0 && order.shipAt < Long.MAX_VALUE);
  }

  /** Holds a ledger in which no obligation is open to what the members did. */
  void check(Ledger ledger, LedgerClock clock) {
    // Each move goes forward by a millisecond at least.
    world.checks.require(
        !world.founding.isLive() || clock.now() <= world.network.now + clock.nextMove(),
        "the ledger's time ran ahead",
        clock.now());
    List<Notice.Breached> recorded = ledger.breaches();
    world.checks.require(
        recorded.containsAll(breaches.values()), "a told breach is not in the ledger", breaches);
    for (Order order : orders) {
      boolean isOwed =
          counts(order.buyer, order.sequence)
              && !(order.ships && counts(order.seller, order.shipment));
      long found =
          recorded.stream().filter(breach -> breach.conversation().equals(order.id)).count();
      world.checks.require(found <= 1, "a breach was recorded twice", order.id);
      world.checks.require(!isOwed || found == 1, "a breach was lost", order.id);
      world.checks.require(
          isOwed || order.inDoubt || found == 0,
          "an order that was shipped in time is breached",
          order.id);
    }
  }

  private boolean counts(String member, long sequence) {
    return flags || outcome(member, sequence).equals(Optional.of(Outcome.PUBLISHED));
  }

  private Optional<Outcome> outcome(String member, long sequence) {
    return world.members.outcomes.stream()
        .filter(decided -> decided.member().equals(member) && decided.sequence() == sequence)
        .map(Notice.Decided::outcome)
        .findFirst();
  }

  private long inFile(String sender, Order order, String act, long later, boolean closes) {
    long time = last.time() + later;
    long sequence =
        send(
            sender,
            order,
            act,
            new Placement(last.afterSender(), last.afterSequence(), 0, time, closes));
    last = new Placement(sender, sequence, 0, time, false);
    return sequence;
  }

  private long send(String sender, Order order, String act, Placement placement) {
    String receiver = sender.equals(order.buyer) ? order.seller : order.buyer;
    return world.members.submit(
        sender,
        text ->
            new MessageDetails(order.id, act, List.of(receiver), Map.of("item", text), placement));
  }
}
