package org.scripwatch.bank.internal.replica.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.bank.internal.outbox.OutboxHealth;
import org.scripwatch.bank.internal.replica.seat.Outgoing;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.OfOutbox;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.traffic.Outboxes;
import org.scripwatch.bank.internal.storage.Ledger;

/**
 * A banker's dealings with the containers: it repeats what one has missed, and notices one that is
 * silent or stuck.
 */
public final class OutboxWatch {
  /** A container reports twice a second. */
  private static final long STALLED_MILLIS = 5000;

  private static final long PATIENCE_MILLIS = 60_000;

  /** Anybody can repeat a container's question, and the answer is long. */
  private static final long ANSWER_MILLIS = 200;

  private static final int RECEIPTS_IN_AN_ANSWER = 64;

  private static final class Contact {
    OutboxBatch.Status status = new OutboxBatch.Status(0, false, -1);

    /** The container's time in its last batch, so that a replayed one is no sign of life. */
    long time = -1;

    long heardAt;
    long answeredAt = -ANSWER_MILLIS;
    long blockedAt;
    long blockedSince;

    Contact(long now) {
      heardAt = now;
    }
  }

  private final Ledger ledger;
  private final Outgoing outgoing;
  private final Map<OutboxId, Contact> contacts = new HashMap<>();

  public OutboxWatch(Ledger ledger, Outgoing outgoing) {
    this.ledger = ledger;
    this.outgoing = outgoing;
  }

  /** Takes note of an authentic batch, whether or not it is going to be recorded. */
  void heard(String node, OutboxBatch batch, long now) {
    OutboxId outbox = new OutboxId(node, batch.slot());
    Contact contact = contactOf(outbox, now);
    if (batch.time() > contact.time) {
      contact.time = batch.time();
      contact.heardAt = now;
      contact.status = batch.status();
    }
    if (batch.status().asksAfter() >= 0 && now - contact.answeredAt >= ANSWER_MILLIS) {
      contact.answeredAt = now;
      ledger
          .outboxes()
          .newsAfter(outbox, batch.status().asksAfter(), RECEIPTS_IN_AN_ANSWER)
          .forEach(outgoing::tell);
    }
  }

  /** The votes to stop waiting that are due. */
  List<Command> overdue(Bank bank, long now) {
    List<Command> motions = new ArrayList<>();
    for (Outboxes.Standing outbox : standingsIn(bank)) {
      Contact contact = contactOf(outbox.id(), now);
      if (outbox.isLive() && now - contact.heardAt >= PATIENCE_MILLIS) {
        motions.add(new OfOutbox.Abandon(outbox.id(), outbox.taken()));
      }
      if (outbox.blockedAt() != contact.blockedAt) {
        contact.blockedAt = outbox.blockedAt();
        contact.blockedSince = now;
      } else if (outbox.blockedAt() != 0 && now - contact.blockedSince >= PATIENCE_MILLIS) {
        motions.add(new OfOutbox.Skip(outbox.id(), outbox.blockedAt()));
      }
    }
    return motions;
  }

  /** While the bank cannot record a batch, no container is late with one. */
  void restartClocks(long now) {
    for (Contact contact : contacts.values()) {
      contact.heardAt = now;
      contact.blockedSince = now;
    }
  }

  /** Those of the containers that run. */
  public List<OutboxHealth> health(Bank bank, long now) {
    List<OutboxHealth> all = new ArrayList<>();
    for (Outboxes.Standing outbox : standingsIn(bank)) {
      Contact contact = contactOf(outbox.id(), now);
      boolean isSilent = now - contact.heardAt >= STALLED_MILLIS;
      if (outbox.isLive()) {
        all.add(
            new OutboxHealth(
                outbox.id(),
                outbox.container(),
                contact.status.backlog(),
                contact.status.isBehind() && !isSilent,
                isSilent));
      }
    }
    return all;
  }

  private Contact contactOf(OutboxId outbox, long now) {
    return contacts.computeIfAbsent(outbox, unheard -> new Contact(now));
  }

  private static List<Outboxes.Standing> standingsIn(Bank bank) {
    return bank.traffic().map(traffic -> traffic.outboxes().standings()).orElse(List.of());
  }
}
