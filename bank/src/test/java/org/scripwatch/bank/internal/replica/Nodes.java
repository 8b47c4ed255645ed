package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Affiliation;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.SentMessage;
import org.scripwatch.scrip.Outcome;

/**
 * A live {@link LoneBank} of two nodes, whose outboxes a test writes by hand. North owns a, b and
 * c, and south the rest.
 */
final class Nodes implements AutoCloseable {
  /** One container's outbox. */
  final class Container {
    final OutboxId id;
    private final Identity node;
    private final List<OutboxEntry> unsent = new ArrayList<>();
    private long last;
    private List<OutboxEntry> submitted = List.of();
    long time = 1_000_000;

    private Container(Identity node) {
      this.node = node;
      id = new OutboxId(node.name(), 0);
      add(new OutboxEntry.Opened(time, 0, "container"));
    }

    long add(OutboxEntry entry) {
      unsent.add(entry);
      return ++last;
    }

    long send(String from, String conversation, String act, String to, int price) {
      Line.Encoded content =
          SentMessage.content("salt" + last, "text " + price + ".", Map.of("price", "" + price));
      return add(
          SentMessage.of(
              new SentMessage.Envelope(
                  time, from, conversation, act, List.of(to), false, content.text().length()),
              content));
    }

    /** Its machine has lost what it had not submitted, and it starts again with higher numbers. */
    void losePower() {
      long previous = last - unsent.size();
      unsent.clear();
      last += 1000;
      add(new OutboxEntry.Opened(time, previous, "container"));
    }

    void deliver(Container origin, long sequence, String to) {
      add(new OutboxEntry.Delivered(time, origin == this ? null : origin.id, sequence, to));
    }

    /**
     * It has not heard that its last batch was taken, so its next one begins with the same entries.
     */
    void missReceipt() {
      unsent.addAll(0, submitted);
    }

    /** Submits what it has, or else just its time, and lets the members work. */
    void submit() {
      OutboxBatch batch =
          new OutboxBatch(
              0,
              last + 1 - unsent.size(),
              time,
              new OutboxBatch.Status(0, false, -1),
              List.copyOf(unsent));
      submitted = batch.entries();
      unsent.clear();
      assertThat(market.community.deliver(node.sign(market.community.founding.community(), batch)))
          .isEmpty();
      market.community.play();
    }
  }

  final Market market;
  final Container north;
  final Container south;

  Nodes(Path folder, String... settings) {
    this(Market.NORMS, folder, settings);
  }

  Nodes(String norms, Path folder, String... settings) {
    market = Market.under(norms, true, folder, settings);
    LoneBank community = market.community;
    community.answer = call -> Optional.of(new Command.Propose(call, true));
    north = new Container(Secret.random().node());
    south = new Container(Secret.random().node());
    for (String name : LoneBank.NAMES) {
      Identity owner = (name.compareTo("d") < 0 ? north : south).node;
      Affiliation consent =
          owner.affiliate(community.founding.community(), community.secret.member(name));
      community.deliver(community.sign(name, new Command.Announce(2, name, 0, consent)));
    }
  }

  List<Outcome> outcomes() {
    return decided().stream().map(Notice.Decided::outcome).toList();
  }

  List<Notice.Decided> decided() {
    return market.community.outboxNews.stream()
        .flatMap(news -> news.outcomes().stream())
        .map(OutboxNews.Item::outcome)
        .sorted(Comparator.comparingLong(Notice.Decided::post))
        .toList();
  }

  List<Notice.Hired> hires() {
    return market.community.notices(Notice.Hired.class);
  }

  Coverage coverage() {
    return market.bank().standing().coverage();
  }

  @Override
  public void close() {
    market.close();
  }
}
