package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * A {@link LoneBank} that takes messages, with its clock. Closing it replays and audits its ledger.
 */
final class Market implements AutoCloseable {
  static final String NORMS =
      """
      version: 2
      norms:
      - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
      - {id: real-offers, when: {message: {act: accept}}, require: {earlier: {act: propose, same: [price]}}}
      - {id: deliver, when: {message: {act: accept}}, expect: {act: inform, from: receiver, within: 30s}}
      """;

  final LoneBank community;
  private final boolean live;
  private long now;
  private long number;

  /** The time that a file gives its next message. */
  long fileTime;

  private Market(
      String norms, int format, Path folder, boolean live, int rateLimit, String... settings) {
    this.live = live;
    Scenario scenario = Scenario.empty();
    for (int i = 0; i < settings.length; i += 2) {
      scenario = scenario.with(Words.parse(Key.class, settings[i]).orElseThrow(), settings[i + 1]);
    }
    Settings read =
        Settings.read(
            MessageRules.withDefaults(scenario), LoneBank.NAMES.size(), true, warning -> {});
    community =
        new LoneBank(
            folder,
            LoneBank.NAMES,
            new Founding.Charter(
                "test",
                read,
                Norms.parse(norms, "norms"),
                OptionalLong.of(1),
                Optional.of(MessageRules.read(scenario, read))),
            Optional.of(
                    new BankerConfig.Live(
                        Duration.ofMillis(100), Duration.ofDays(7), Duration.ofDays(1), rateLimit))
                .filter(pace -> live),
            false,
            format);
    if (live) {
      LoneBank.NAMES.forEach(
          name -> community.deliver(community.sign(name, new Command.Announce(1, name, 0))));
    }
  }

  static Market ofFile(int format, Path folder, String... settings) {
    return new Market(NORMS, format, folder, false, 0, settings);
  }

  static Market live(int format, Path folder, String... settings) {
    return new Market(NORMS, format, folder, true, 600, settings);
  }

  static Market under(String norms, boolean live, Path folder, String... settings) {
    return new Market(norms, Founding.LATEST_FORMAT, folder, live, 600, settings);
  }

  static Market limitedTo(int postsPerMinute, int format, Path folder) {
    return new Market(NORMS, format, folder, true, postsPerMinute);
  }

  Bank bank() {
    return community.banker.bank();
  }

  Conversations conversations() {
    return bank().conversations().orElseThrow();
  }

  /** Signs a member's message, so many places after its last on record. */
  Signed sign(
      String from,
      int ahead,
      String conversation,
      String act,
      String to,
      String price,
      Placement placement) {
    long last = bank().lastSequence(bank().indexOf(from));
    return community.sign(
        from,
        new Command.Submit(
            last + ahead,
            "",
            "",
            new MessageDetails(
                    conversation,
                    act,
                    List.of(to.split(" ")),
                    Map.of("price", price, "note", "unread " + price),
                    placement)
                .having(last)));
  }

  /** Submits a message; nobody answers a call yet. */
  void submit(String from, String conversation, String act, String to, String price) {
    assertThat(
            community.deliver(
                sign(
                    from,
                    1,
                    conversation,
                    act,
                    to,
                    price,
                    new Placement("", 0, 0, fileTime, false))))
        .isEmpty();
  }

  /** Submits a message, and plays until it is settled. */
  Notice.Decided send(String from, String conversation, String act, String to, String price) {
    int before = outcomes().size();
    submit(from, conversation, act, to, price);
    community.play();
    for (int ticks = 0; ticks < 100 && outcomes().size() == before; ticks++) {
      pass(100);
    }
    assertThat(outcomes()).hasSize(before + 1);
    return community.last(Notice.Decided.class);
  }

  /** Has b's offer accepted by a, which obliges b to deliver. */
  Notice.Decided deal(String conversation) {
    send("b", conversation, "propose", "a", "77");
    return send("a", conversation, "accept", "b", "77");
  }

  /** Lets time pass, with the members at work. In a file, only a later message shows that. */
  void pass(long millis) {
    if (!live) {
      fileTime += millis;
      send("a", "clock", "tick", "b", "0");
      return;
    }
    for (long end = now + millis; now < end; ) {
      now = Math.min(end, now + 500);
      community.setClock(now);
      community.play();
    }
  }

  /** Lets time pass in which the banker's process does not run. */
  void pause(long millis) {
    now += millis;
    community.setClock(now);
  }

  Optional<String> decree(LongFunction<Command> decree) {
    return community.deliver(
        community.operator.sign(community.founding.community(), decree.apply(++number)));
  }

  /** How many pieces the conversations have in the bank's state. */
  long stateRows() {
    StateImage image = bank().image();
    return image.records().size() + image.rows().lines().get().count();
  }

  List<Notice.Decided> outcomes() {
    return community.notices(Notice.Decided.class);
  }

  List<Notice.Breached> breaches() {
    return community.notices(Notice.Breached.class);
  }

  long count(Incident incident) {
    return bank().rulebook().count(incident);
  }

  /**
   * While the state is small, each block is replayed on a bank that was restored from the bytes of
   * the one before.
   */
  @Override
  public void close() {
    Bank copy = new Bank(community.founding);
    for (long block = 1;
        block <= Math.min(300, community.ledger.height()) && copy.image().rows().size() < 5000;
        block++) {
      StoredBlock stored = community.ledger.storedBlock(block);
      StateWriter out = new StateWriter();
      new Snapshot(stored.certificate(), stored.replayOn(copy).orElseThrow().image()).writeTo(out);
      copy = Bank.restore(community.founding, Snapshot.read(new StateReader(out.toBytes())));
    }
    community.close();
    AuditReport audit = Audit.of(community.file);
    assertThat(audit.fault()).isNull();
    assertThat(audit.standing()).isEqualTo(bank().standing());
  }
}
