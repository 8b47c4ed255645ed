package org.scripwatch.bank.internal.faults;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.keys.SeededSecret;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Standing;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.audit.AuditReport;
import org.scripwatch.bank.internal.storage.audit.Successor;
import org.scripwatch.bank.internal.storage.audit.ValidPrefix;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** Bankers, members and a network in one thread. All that happens follows from the seed. */
final class World implements AutoCloseable {
  /** Shorter than the bankers' patience with a leader, so that a censor has its chance. */
  static final Duration TIME_OUT = Duration.ofSeconds(3);

  static final BankerConfig.Live PACE =
      new BankerConfig.Live(
          Duration.ofMillis(500), Duration.ofDays(7), Duration.ofSeconds(30), 1000);
  private static final long PATIENCE_MILLIS = 120_000;

  final Random random;
  final Network network;
  final Founding founding;
  final Secret secret;
  final Identity operator;
  final BankerConfig config;
  final Path folder = newFolder();
  final Checks checks;
  final Members members;
  final SimulatedOperator decrees = new SimulatedOperator(this);

  final List<Machine> machines = new ArrayList<>();

  Optional<Orders> orders = Optional.empty();

  /** Whatever else acts at each step. */
  Runnable onStep = () -> {};

  /** Takes the news for outboxes. */
  Consumer<OutboxNews> onNews = news -> {};

  /** The messages of other bankers that never reach a seat. */
  BiPredicate<Integer, PeerMessage> lost = (to, peerMessage) -> false;

  /** With a seed for the draws, a post's outcome does not depend on who revealed. */
  World(
      long seed,
      int bankers,
      OnDisagreement onDisagreement,
      int blocksPerSnapshot,
      OptionalLong drawSeed) {
    this(
        seed,
        bankers,
        onDisagreement,
        blocksPerSnapshot,
        drawSeed,
        Optional.empty(),
        Founding.LATEST_FORMAT,
        Optional.empty());
  }

  /** With a scenario it is live, and takes decrees. */
  World(
      long seed,
      int bankers,
      OnDisagreement onDisagreement,
      int blocksPerSnapshot,
      OptionalLong drawSeed,
      Optional<Scenario> live,
      int format,
      Optional<MessageRules> messages) {
    this(
        seed,
        bankers,
        new BankerConfig(
            Optional.of(TIME_OUT),
            onDisagreement,
            blocksPerSnapshot,
            live.map(any -> PACE),
            new RememberingVerifier()),
        new Founding.Charter(
            "test",
            Settings.read(
                live.orElseGet(Scenario::empty), Members.NAMES.size(), true, warning -> {}),
            messages.isEmpty()
                ? Members.NORMS
                : Norms.parse(Orders.norms("junk"), "the test's norms"),
            drawSeed,
            messages),
        format);
    orders = messages.map(rules -> new Orders(this));
    start();
  }

  /** Nothing runs until it is started. */
  World(long seed, int bankers, BankerConfig config, Founding.Charter charter, int format) {
    random = new Random(Hash.of("world " + seed).asLong());
    network = new Network(random);
    this.config = config;
    secret = SeededSecret.of(seed);
    operator = secret.operator();
    List<Identity> seats = seatsOf(secret, bankers);
    List<Identity> people = Members.NAMES.stream().map(secret::member).toList();
    founding =
        new Founding(
                charter,
                config.live().map(any -> new Founding.Governance(operator.publicKey(), false)),
                seats.stream().map(Founding.Seat::of).toList(),
                people.stream().map(Founding.Member::of).toList())
            .inFormat(format);
    checks = new Checks(this, founding);
    members = new Members(this, people);
    seats.forEach(identity -> machines.add(new Machine(this, machines.size(), identity)));
  }

  /**
   * The community that is restored from a ledger of another. It shares the other's clock and
   * network.
   */
  World(World old, ValidPrefix backup) {
    random = old.random;
    network = old.network;
    config = old.config;
    secret = old.secret;
    operator = old.operator;
    Hash nonce = Hash.of("nonce " + random.nextLong());
    List<Identity> seats = seatsOf(secret.under(nonce), old.machines.size());
    Successor successor = Successor.of(backup, nonce, seats, operator);
    founding = successor.founding();
    checks = new Checks(this, founding);
    members = new Members(this, Members.NAMES.stream().map(secret::member).toList());
    seats.forEach(identity -> machines.add(new Machine(this, machines.size(), identity)));
    successor.writeFirstBlocks(folder, seats, operator);
  }

  void start() {
    machines.forEach(Machine::start);
    if (founding.isLive()) {
      members.announce();
    }
  }

  private static List<Identity> seatsOf(Secret secret, int bankers) {
    return IntStream.range(0, bankers).mapToObj(i -> secret.banker("banker-" + i)).toList();
  }

  static World ofFour(long seed, OnDisagreement onDisagreement) {
    return new World(seed, 4, onDisagreement, 8, OptionalLong.empty());
  }

  void run(long millis) {
    runUntil(() -> false, millis);
  }

  boolean runUntil(BooleanSupplier done, long millis) {
    long end = network.now + millis;
    while (!done.getAsBoolean() && network.now < end) {
      network.step();
      members.step();
      decrees.step();
      orders.ifPresent(Orders::step);
      onStep.run();
      List.copyOf(machines).forEach(Machine::step);
    }
    return done.getAsBoolean();
  }

  void await(String what, BooleanSupplier done) {
    boolean reached = runUntil(done, PATIENCE_MILLIS);
    checks.require(
        reached, "no progress: " + what, running().map(m -> m.banker().health()).toList());
  }

  /** Has posts decided, one after another. */
  void post(int posts) {
    for (int i = 0; i < posts; i++) {
      members.submit(members.submitted());
      await("posts are undecided", members::areServed);
    }
  }

  Machine leader() {
    await("nobody leads", () -> leaders().findAny().isPresent());
    return leaders().findFirst().orElseThrow();
  }

  /** The seat so many places after the leader's. */
  Machine nonLeader(int places) {
    return machines.get((leader().seat + places) % machines.size());
  }

  List<Machine> honest() {
    return running().filter(Machine::isHonest).toList();
  }

  /** Waits for every outcome, and for the honest ledgers to agree; then audits them all. */
  Standing settle() {
    await("decrees are not certified", decrees::isDone);
    await(
        "posts are undecided",
        () -> members.areServed() && orders.stream().allMatch(Orders::areAnswered));
    await("deadlines are unchecked", () -> honest().stream().allMatch(World::hasNoObligation));
    await("the ledgers differ", () -> isAtRest() && isScrubbed());
    if (!decrees.erased.isEmpty()) {
      // Long enough for a late snapshot to arrive, and to be scrubbed in its turn.
      run(4000);
      await("the ledgers differ", () -> isAtRest() && isScrubbed());
      honest().forEach(checks::holdsJustTheTextsThatAreNotErased);
    }
    honest().forEach(checks::holdsEveryOutcome);
    honest().forEach(checks::hasNoExpelledMember);
    orders.ifPresent(
        all ->
            honest()
                .forEach(
                    machine ->
                        all.check(
                            machine.ledger(),
                            machine.banker().bank().conversations().orElseThrow().clock())));
    if (founding.format() > 1) {
      DrawCheck.run(honest().get(0).ledger(), checks);
    }
    List<AuditReport> reports = honest().stream().map(checks::audit).distinct().toList();
    checks.require(reports.size() == 1, "the audits differ", reports);
    checks.require(
        reports.get(0).posts() == members.submitted(), "not one outcome for each post", reports);
    return requireNonNull(reports.get(0).standing());
  }

  private static boolean hasNoObligation(Machine machine) {
    Bank bank = machine.banker().bank();
    return bank.conversations().stream()
        .allMatch(all -> all.nextVote() == Long.MAX_VALUE && bank.rulebook().postsInFlight() == 0);
  }

  boolean isScrubbed() {
    return honest().stream()
        .map(Machine::banker)
        .allMatch(banker -> banker.health().scrubbedEpoch() == banker.bank().council().epoch());
  }

  boolean isAtRest() {
    long height = running().mapToLong(Machine::height).max().orElseThrow();
    return honest().stream()
        .allMatch(m -> m.height() == height && m.banker().bank().last().block() == height);
  }

  private Stream<Machine> running() {
    return machines.stream().filter(machine -> machine.isUp() && !machine.banker().isUnseated());
  }

  private Stream<Machine> leaders() {
    return running().filter(machine -> machine.state() == State.LEADING);
  }

  /** In memory where the system offers that, since every turn waits for the disk. */
  static Path newFolder() {
    Path memory = Path.of("/dev/shm");
    try {
      return Files.isWritable(memory)
          ? Files.createTempDirectory(memory, "faults")
          : Files.createTempDirectory("faults");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    machines.forEach(Machine::crash);
    delete(folder);
  }

  static void delete(Path folder) {
    try {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A live community whose founders have announced themselves. */
  static World live(long seed, int bankers, int blocksPerSnapshot, Scenario scenario) {
    World world =
        new World(
            seed,
            bankers,
            OnDisagreement.OUTVOTE,
            blocksPerSnapshot,
            OptionalLong.empty(),
            Optional.of(scenario),
            Founding.LATEST_FORMAT,
            Optional.empty());
    world.await("not welcomed", world.members::areWelcome);
    return world;
  }

  static World live(long seed, int bankers, int blocksPerSnapshot) {
    return live(seed, bankers, blocksPerSnapshot, Scenario.empty());
  }

  /** Starts the machine of the next seat, which it has yet to take. */
  Machine newMachine() {
    Machine machine =
        new Machine(this, machines.size(), secret.banker(BankerIdentity.nameOf(machines.size())));
    machines.add(machine);
    machine.start();
    return machine;
  }

  /** A pass whose key follows from the seed. */
  Pass passFor(Pass.Kind kind, long serial) {
    return Pass.issue(operator, founding.community(), kind, serial, SeededSecret.of(serial));
  }

  Signed application(int seat) {
    Identity identity = secret.banker(BankerIdentity.nameOf(seat));
    return new BankerIdentity(
            founding, seat, identity, Optional.of(passFor(Pass.Kind.BANKER, seat)))
        .application()
        .orElseThrow();
  }

  Signed decree(Command command) {
    return operator.sign(founding.community(), command);
  }

  Signed unseating(int seat, long number) {
    return decree(new Command.Unseat(number, checks.seals.epochs().council().nameOf(seat)));
  }

  /** Asks until a decree is certified. */
  void pass(Signed decree) {
    await(
        "the decree is not certified",
        () -> {
          machines.forEach(machine -> machine.admit(decree));
          checks.learnEpochs();
          return checks.seals.epochs().followFrom(decree);
        });
  }
}
