package org.scripwatch.bank.internal.replica;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Snapshot;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.audit.Audit;
import org.scripwatch.scrip.internal.settings.Scenario;

/** A live {@link LoneBank} of six founders who have announced themselves, and its clock. */
final class LiveBank implements AutoCloseable {
  static final BankerConfig.Live PACE =
      new BankerConfig.Live(Duration.ofSeconds(1), Duration.ofDays(7), Duration.ofDays(1), 40);

  final LoneBank community;
  private long number;
  private long now;

  LiveBank(Path folder, boolean open) {
    this(
        new LoneBank(
            folder, LoneBank.NAMES, OptionalLong.of(1), Optional.of(PACE), open, Scenario.empty()));
  }

  LiveBank(Path folder, Scenario scenario, BankerConfig.Live pace) {
    this(
        new LoneBank(
            folder, LoneBank.NAMES, OptionalLong.of(1), Optional.of(pace), false, scenario));
  }

  private LiveBank(LoneBank community) {
    this.community = community;
    LoneBank.NAMES.forEach(this::announce);
  }

  Bank bank() {
    return community.banker.bank();
  }

  Pass invite(long serial) {
    return Pass.issue(community.operator, community.founding.community(), Pass.Kind.MEMBER, serial);
  }

  Signed joining(Identity newcomer, Optional<Pass> pass) {
    String ticket = pass.map(p -> p.claim(newcomer.name(), newcomer.publicKey())).orElse("");
    return newcomer.sign(
        community.founding.community(),
        new Command.Join(++number, newcomer.publicKey().toString(), ticket));
  }

  /** Joins without an invitation, and announces itself. */
  Signed enter(String name) {
    Signed join = joining(community.secret.member(name), Optional.empty());
    assertThat(community.deliver(join)).isEmpty();
    announce(name);
    return join;
  }

  void announce(String name) {
    community.deliver(community.sign(name, new Command.Announce(++number, name + "@town", 0)));
  }

  void leave(String name) {
    community.deliver(community.sign(name, new Command.Leave(++number)));
  }

  /** Lets the banker start its clocks, and then look at them this much later. */
  void pass(Duration time) {
    now += Banker.POLL_MILLIS;
    community.setClock(now);
    now += time.toMillis();
    community.setClock(now);
  }

  /** Submits a post, and plays with the clock running until it is decided. */
  Notice.Decided post(String name, String text) {
    int before = community.notices(Notice.Decided.class).size();
    community.submit(name, text);
    community.play();
    for (int i = 0; i < 100 && community.notices(Notice.Decided.class).size() == before; i++) {
      pass(PACE.timeUnit());
      community.play();
    }
    assertThat(community.notices(Notice.Decided.class)).hasSize(before + 1);
    return community.last(Notice.Decided.class);
  }

  /** Holds the ledger to its audit, and the state to its copy from a snapshot. */
  @Override
  public void close() {
    StateImage image = bank().image();
    Snapshot end = new Snapshot(community.ledger.certificate(community.ledger.height()), image);
    community.close();
    Bank copy = Bank.restore(community.founding, end);
    assertThat(copy.image().digest()).isEqualTo(image.digest());
    assertThat(copy.standing()).isEqualTo(bank().standing());
    assertThat(Audit.of(community.file).fault()).isNull();
  }
}
