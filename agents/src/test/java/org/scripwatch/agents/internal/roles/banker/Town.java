package org.scripwatch.agents.internal.roles.banker;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import jade.core.AID;
import jade.core.Agent;
import jade.core.behaviours.OneShotBehaviour;
import jade.domain.FIPAException;
import jade.domain.FIPAService;
import jade.lang.acl.ACLMessage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.scripwatch.agents.internal.hosting.node.LiveScenario;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.behaviours.AgentTask;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.roles.operator.DecreeInitiator;
import org.scripwatch.agents.internal.roles.operator.EpochPoller;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Scenario;

/** A live community of real bankers on JADE. One agent plays all its members, who are honest. */
final class Town implements AutoCloseable {
  static final Duration TIME_OUT = Duration.ofSeconds(20);
  static final String POSTS = "norms: [{id: no-spam, forbid: {terms: [spam]}}]";
  static final List<String> NAMES =
      IntStream.rangeClosed(1, 5).mapToObj(n -> "member-" + n).toList();
  private static final AtomicInteger AGENTS = new AtomicInteger();

  final Secret secret = Secret.random();
  final Founding founding;
  final BankerConfig config;
  final Path folder;
  final Seals seals;
  final Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();

  /** Every message that the members got. */
  final Queue<ACLMessage> heard = new ConcurrentLinkedQueue<>();

  volatile boolean volunteering = true;

  private final Platform platform;
  private final Duration patience;
  private final Map<Integer, Seat> seats = new ConcurrentHashMap<>();
  private final List<Agent> visitors = new ArrayList<>();
  private final Agent members = new HostedAgent();
  private final DecreeInitiator operator;
  private final HealthWatch health;
  private final Map<String, CompletableFuture<Notice>> notices = new ConcurrentHashMap<>();
  private final Map<String, Long> sequences = new HashMap<>();
  private long decrees;

  Town(Platform platform, Path folder, int bankers, Duration patience, String norms) {
    this.platform = platform;
    this.folder = folder;
    this.patience = patience;
    Scenario scenario =
        Scenario.of(
            Map.of(
                "agents",
                "5",
                "bankers",
                "" + bankers,
                "time-unit",
                "50ms",
                "time-out",
                "20s",
                "rate-limit",
                "100000"));
    founding =
        LiveScenario.spec(scenario, Norms.parse(norms, "norms"), warning -> {})
            .founding(
                secret, Optional.of(new Founding.Governance(secret.operator().publicKey(), true)));
    config = LiveScenario.config(scenario, founding.takesMessages());
    Directory directory = new Directory(founding);
    seals = new Seals(founding);
    operator = new DecreeInitiator(founding, directory, failures::add);
    health = new HealthWatch(seals.epochs(), directory, failures::add, warning -> {});
    for (int seat = 0; seat < bankers; seat++) {
      BankerFiles.create(folder, seat, founding);
      start(seat);
    }
    RoleScheduler.dedicate(
        members,
        List.of(new Members(), operator, health, new EpochPoller(seals, directory, failures::add)),
        failures::add);
    launch(members);
    AtomicInteger number = new AtomicInteger();
    NAMES.forEach(
        name ->
            insist(
                name,
                () -> new Command.Announce(number.incrementAndGet(), members.getName(), 0),
                name + " welcomed"));
  }

  <A extends Agent> A launch(A agent) {
    return launch("visitor-" + AGENTS.incrementAndGet(), agent);
  }

  <A extends Agent> A launch(String name, A agent) {
    platform.launch(name, agent);
    visitors.add(agent);
    return agent;
  }

  /** A new agent with nothing to do. */
  Agent visitor() {
    return launch(new Agent());
  }

  void start(int seat) {
    Seat agent = new Seat(seat);
    seats.put(seat, agent);
    platform.launch(BankerIdentity.nameOf(seat), agent);
    agent.opened.orTimeout(1, MINUTES).join();
  }

  void stop(int seat) {
    end(seats.remove(seat));
  }

  /** Ends a banker without a word to anybody, and with no last write. */
  void crash(int seat) {
    seats.get(seat).crashing = true;
    stop(seat);
  }

  void end(Agent agent) {
    String name = agent.getLocalName();
    agent.doDelete();
    awaitEndOf(name);
  }

  /** Returns once the platform has forgotten an agent's name. */
  void awaitEndOf(String name) {
    Agent asker = visitor();
    until(() -> !isRegistered(name, asker));
  }

  /**
   * Not by a search, which can fail for good once two agents have come or gone at the same moment.
   */
  private boolean isRegistered(String name, Agent asker) {
    ACLMessage question = new ACLMessage(ACLMessage.REQUEST);
    question.addReceiver(asker.getAMS());
    question.setProtocol("fipa-request");
    question.setLanguage("fipa-sl0");
    question.setOntology("JADE-Agent-Management");
    question.setContent(
        "((action (agent-identifier :name %s) (where-is-agent :agent-identifier (agent-identifier :name %s))))"
            .formatted(asker.getAMS().getName(), members.getAID(name).getName()));
    try {
      FIPAService.doFipaRequestClient(asker, question);
      return true;
    } catch (FIPAException e) {
      assertThat(e).hasMessageContaining("Agent not found");
      return false;
    }
  }

  /** Has a banker stop that has had no time to read what is sent meanwhile, and returns it. */
  Agent stopBusy(int seat, Consumer<Agent> meanwhile) {
    Seat agent = seats.get(seat);
    CompletableFuture<Boolean> busy = new CompletableFuture<>();
    CompletableFuture<Boolean> sent = new CompletableFuture<>();
    agent.addBehaviour(
        new OneShotBehaviour() {
          @Override
          public void action() {
            busy.complete(true);
            sent.join();
            myAgent.doDelete();
          }
        });
    busy.join();
    meanwhile.accept(agent);
    seats.remove(seat);
    sent.complete(true);
    return agent;
  }

  AID banker(int seat) {
    return members.getAID(BankerIdentity.nameOf(seat));
  }

  List<AID> bankers() {
    return founding.council().seats().keySet().stream().map(this::banker).toList();
  }

  int leader() {
    AtomicInteger leader = new AtomicInteger(-1);
    until(
        () -> {
          health
              .latest()
              .forEach(
                  (seat, state) -> {
                    if (state.state() == Health.State.LEADING && seats.containsKey(seat)) {
                      leader.set(seat);
                    }
                  });
          return leader.get() >= 0;
        });
    return leader.get();
  }

  /** Returns when the post is decided, with its number. */
  long post(String text) {
    return post(
        NAMES.get(sequences.values().stream().mapToInt(Long::intValue).sum() % 3), text, null);
  }

  long post(String name, String text, MessageDetails message) {
    long sequence = sequences.merge(name, 1L, Long::sum);
    Command submit = new Command.Submit(sequence, "", text, message);
    return ((Notice.Decided) insist(name, () -> submit, name + " decided " + sequence)).post();
  }

  void erase(long post) {
    decree(new Command.Erase(++decrees, post));
  }

  void unseat(int seat) {
    decree(new Command.Unseat(++decrees, BankerIdentity.nameOf(seat)));
  }

  private void decree(Command decree) {
    Signed signed = secret.operator().sign(founding.community(), decree);
    Council council =
        AgentTask.start(members, () -> operator.put(signed)).orTimeout(1, MINUTES).join();
    until(() -> seals.epochs().council().epoch() >= council.epoch());
  }

  /** A signed command to every founding banker. */
  ACLMessage command(String name, Command command, Agent sender) {
    return CommandMessages.write(
        secret.member(name).sign(founding.community(), command), sender.getAID(), bankers());
  }

  static void until(BooleanSupplier condition) {
    long deadline = System.nanoTime() + MINUTES.toNanos(1);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("the time left").isPositive();
      LockSupport.parkNanos(10_000_000);
    }
  }

  static ACLMessage next(BlockingQueue<ACLMessage> messages) {
    until(() -> !messages.isEmpty());
    return messages.remove();
  }

  private Notice insist(String name, Supplier<Command> command, String awaited) {
    for (int attempt = 0; attempt < 30; attempt++) {
      send(name, command.get());
      Notice notice = notice(awaited).copy().completeOnTimeout(null, 2, SECONDS).join();
      if (notice != null) {
        return notice;
      }
    }
    throw new AssertionError("not so after a minute: " + awaited);
  }

  private CompletableFuture<Notice> notice(String key) {
    return notices.computeIfAbsent(key, unseen -> new CompletableFuture<>());
  }

  private void send(String name, Command command) {
    members.send(command(name, command, members));
  }

  @Override
  public void close() {
    List.copyOf(seats.keySet()).forEach(this::crash);
    for (Agent visitor : visitors) {
      visitor.doDelete();
      visitor.join();
    }
    assertThat(failures).isEmpty();
  }

  private final class Members extends Role {
    Members() {
      super(NoticeMessages.TEMPLATE, failures::add);
    }

    @Override
    protected void handle(ACLMessage message) throws NotUnderstood {
      heard.add(message);
      Notice notice = NoticeMessages.read(message).notice();
      String name = notice.member();
      if (notice instanceof Notice.Called call) {
        send(
            name,
            volunteering ? new Command.Propose(call.call()) : new Command.Refuse(call.call()));
      } else if (notice instanceof Notice.Hired hire) {
        send(name, hire.judge(founding.charter().norms()));
      } else if (notice instanceof Notice.Decided decided) {
        notice(name + " decided " + decided.sequence()).complete(notice);
      } else if (notice instanceof Notice.Welcomed) {
        notice(name + " welcomed").complete(notice);
      }
    }
  }

  private final class Seat extends HostedAgent {
    final CompletableFuture<Boolean> opened = new CompletableFuture<>();
    private final BankerRoles roles;
    volatile boolean crashing;

    Seat(int seat) {
      BankerIdentity holder =
          new BankerIdentity(founding, seat, secret.banker(BankerIdentity.nameOf(seat)));
      roles = new BankerRoles(holder, folder, config, patience, failures::add);
    }

    @Override
    protected void setup() {
      roles.open(this);
      opened.complete(true);
    }

    @Override
    protected void takeDown() {
      if (crashing) {
        roles.closeFiles();
      } else {
        roles.close(this);
      }
    }
  }
}
