package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;

/**
 * Builds the state anew from a snapshot's rows. Each kind of row needs those of the kinds before
 * it.
 */
record RowLoader(Traffic.Parts parts, OwnMessages own, Outboxes outboxes, Assigner assigner) {
  void load(Rows.Frozen rows) {
    Map<String, List<Line>> byKind = new HashMap<>();
    rows.lines()
        .get()
        .map(Line::read)
        .forEach(row -> byKind.computeIfAbsent(row.text(), kind -> new ArrayList<>()).add(row));
    Function<String, Stream<Line>> of = kind -> byKind.getOrDefault(kind, List.of()).stream();
    Sources sources = parts.sources();
    MessageStore store = parts.store();
    of.apply(Source.KIND)
        .map(Source::read)
        .sorted(Comparator.comparingInt(source -> source.index))
        .forEach(sources::put);
    of.apply(Owners.KIND).forEach(parts.owners()::read);
    of.apply(IncompleteConversations.KIND).forEach(store.losses.incomplete::read);
    of.apply(OffenceRecord.KIND).forEach(parts.offences()::read);
    of.apply(Conversation.KIND).forEach(store::readConversation);
    of.apply(KeptMessage.KIND)
        .map(row -> KeptMessage.read(row, sources::get, store::conversation, store::normsFor))
        .forEach(this::add);
    // A message's obligations stand in the order in which they were opened.
    of.apply(Obligation.KIND)
        .map(row -> Obligation.read(row, sources::get, post -> requireNonNull(store.find(post))))
        .sorted(
            Comparator.comparingInt((Obligation one) -> one.opener.norms.all().indexOf(one.rule))
                .thenComparingInt(one -> one.opener.receivers().indexOf(one.receiver)))
        .forEach(parts.obligations()::add);
    of.apply(OpenAssignment.KIND)
        .map(row -> OpenAssignment.read(row, parts))
        .forEach(assigner::add);
    of.apply(HeldEntry.KIND)
        .map(row -> new HeldEntry(row.count(), row.number(), row.number(), OutboxEntry.read(row)))
        .sorted(Comparator.comparingLong(held -> held.sequence))
        .forEach(this::add);
  }

  private void add(KeptMessage message) {
    parts.store().add(message);
    if (message.stage == KeptMessage.Stage.UNSTAMPED) {
      own.unstamped.put(message.post, message);
    } else if (message.stage == KeptMessage.Stage.UNPAID) {
      parts.owners().charge(message);
    } else if (message.stage == KeptMessage.Stage.PAID) {
      message.source.queue.put(message.order, message);
    }
  }

  private void add(HeldEntry held) {
    held.hasRow = true;
    parts.rows().add(held);
    outboxes.hold(parts.sources().get(held.source), held);
  }
}
