package org.scripwatch.bank.internal.replica;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.scripwatch.bank.internal.replica.news.News;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.replica.seat.Transport;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** A real banker with a real ledger, whose members a test plays without JADE. */
public final class LoneBank implements Transport, AutoCloseable {
  public static final String BANKER = "banker";
  public static final Duration TIME_OUT = Duration.ofSeconds(10);
  public static final List<String> NAMES = List.of("a", "b", "c", "d", "e", "f");
  public static final Norms NORMS =
      Norms.parse("norms: [{id: no-spam, forbid: {terms: [spam]}}]", "the test's norms");

  /** Something that the banker sent. */
  public record Told(Notice notice, Seal seal) {}

  public final Secret secret = Secret.random();
  public final Identity operator = Secret.random().member("operator");
  public final Path file;
  public final Founding founding;
  public final Ledger ledger;
  public final Banker banker;
  public final List<Told> told = new ArrayList<>();

  /** All that a subscriber would have got. */
  public final List<News.Item> news = new ArrayList<>();

  /** All that containers would have got. */
  public final List<OutboxNews> outboxNews = new ArrayList<>();

  /** Every command that the members sent. */
  public final List<Signed> sent = new ArrayList<>();

  /** Runs at the moment at which a notice leaves the banker. */
  public Consumer<Told> onTold = notice -> {};

  /** How members answer a call; empty is silence. */
  public Function<Long, Optional<Command>> answer = call -> Optional.of(new Command.Propose(call));

  /** What monitors make of a text. */
  public Function<String, Optional<Violation>> judge = NORMS::check;

  /** What monitors make of a transcript. */
  public Function<Notice.Hired, Command.Verdict> examine = this::examineHonestly;

  private final BankerFiles bankerFiles;
  private int read;
  private long now;

  /** Six members with the default settings and a fixed seed. */
  public LoneBank(Path folder) {
    this(folder, NAMES, OptionalLong.of(1));
  }

  public LoneBank(Path folder, List<String> names, OptionalLong seed) {
    this(folder, names, seed, Optional.empty(), false, Scenario.empty());
  }

  /** A live community at this pace, if there is one. Its operator is {@link #operator}. */
  public LoneBank(
      Path folder,
      List<String> names,
      OptionalLong seed,
      Optional<BankerConfig.Live> live,
      boolean open,
      Scenario scenario) {
    this(
        folder,
        names,
        new Founding.Charter(
            "test", Settings.read(scenario, names.size(), true, warning -> {}), NORMS, seed),
        live,
        open);
  }

  public LoneBank(
      Path folder,
      List<String> names,
      Founding.Charter charter,
      Optional<BankerConfig.Live> live,
      boolean open) {
    this(folder, names, charter, live, open, Founding.LATEST_FORMAT);
  }

  public LoneBank(
      Path folder,
      List<String> names,
      Founding.Charter charter,
      Optional<BankerConfig.Live> live,
      boolean open,
      int format) {
    founding =
        new Founding(
                charter,
                live.map(pace -> new Founding.Governance(operator.publicKey(), open)),
                List.of(Founding.Seat.of(secret.banker(BANKER))),
                names.stream().map(secret::member).map(Founding.Member::of).toList())
            .inFormat(format);
    file = folder.resolve(Ledger.FILE);
    BankerFiles.create(folder, 0, founding);
    bankerFiles = BankerFiles.open(folder, 0);
    ledger = bankerFiles.ledger();
    BankerConfig closed =
        BankerConfig.of(Optional.of(TIME_OUT), BankerConfig.OnDisagreement.OUTVOTE);
    BankerConfig config = live.map(closed::with).orElse(closed);
    banker = new Banker(secret.banker(BANKER), 0, bankerFiles, config, new Random(1), this);
    work();
  }

  public Signed sign(String member, Command command) {
    return secret.member(member).sign(founding.community(), command);
  }

  /** Hands the banker a command, lets it work, and gives its objection. */
  public Optional<String> deliver(Signed signed) {
    Optional<String> objection = banker.admit(signed);
    work();
    return objection;
  }

  /** Submits a member's next post; nobody answers yet. */
  public Signed submit(String member, String text) {
    long sequence = banker.bank().lastSequence(banker.bank().indexOf(member)) + 1;
    Signed signed = sign(member, new Command.Submit(sequence, "row " + sequence, text));
    sent.add(signed);
    deliver(signed);
    return signed;
  }

  /** Submits a post, and plays until all is quiet. */
  public Notice.Decided post(String member, String text) {
    submit(member, text);
    play();
    return last(Notice.Decided.class);
  }

  /** Submits a post, and stops once its monitor is hired. */
  public Notice.Hired hire(String member, String text) {
    submit(member, text);
    step();
    return last(Notice.Hired.class);
  }

  /** Members answer, and the banker works, until nobody has more to say. */
  public void play() {
    while (read < told.size()) {
      step();
    }
  }

  /** Forgets the notices that no member has answered yet. */
  public void staySilent() {
    read = told.size();
  }

  public void setClock(long millis) {
    now = millis + Banker.POLL_MILLIS;
    work();
  }

  public <N extends Notice> List<N> notices(Class<N> kind) {
    return told.stream().map(Told::notice).filter(kind::isInstance).map(kind::cast).toList();
  }

  public <N extends Notice> N last(Class<N> kind) {
    List<N> all = notices(kind);
    return all.get(all.size() - 1);
  }

  public Command.Verdict examineHonestly(Notice.Hired hire) {
    return hire.judge(banker.bank().epochs().normsFor(hire.post()));
  }

  public Standing standing() {
    return banker.bank().standing();
  }

  private void step() {
    for (; read < told.size(); read++) {
      Notice notice = told.get(read).notice();
      reply(notice)
          .map(command -> sign(notice.member(), command))
          .ifPresent(
              signed -> {
                sent.add(signed);
                banker.admit(signed);
              });
    }
    work();
  }

  private Optional<Command> reply(Notice notice) {
    if (notice instanceof Notice.Hired hired && !hired.checks().isEmpty()) {
      return Optional.of(examine.apply(hired));
    } else if (notice instanceof Notice.Hired hired) {
      return Optional.of(new Command.Verdict(hired.call(), judge.apply(hired.text()).orElse(null)));
    }
    return notice instanceof Notice.Called called ? answer.apply(called.call()) : Optional.empty();
  }

  private void work() {
    boolean more = true;
    while (more) {
      more = banker.turn(now);
    }
  }

  @Override
  public void send(Notice notice, Seal seal) {
    Told one = new Told(notice, seal);
    onTold.accept(one);
    told.add(one);
  }

  @Override
  public void send(OutboxNews news) {
    outboxNews.add(news);
  }

  @Override
  public void send(int seat, List<PeerMessage> peerMessages) {
    throw new AssertionError("a lone banker has nobody to write to");
  }

  @Override
  public void certified(Block block, Certificate certificate) {
    for (News.Item item : News.of(block, certificate).items()) {
      news.add(item);
      if (item.notice() instanceof Notice.Published) {
        send(item.notice(), item.seal());
      }
    }
  }

  @Override
  public void close() {
    bankerFiles.close();
  }
}
