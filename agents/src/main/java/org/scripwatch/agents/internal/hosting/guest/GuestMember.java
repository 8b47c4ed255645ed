package org.scripwatch.agents.internal.hosting.guest;

import jade.core.Agent;
import jade.lang.acl.MessageTemplate;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.hosting.node.NodeFolder;
import org.scripwatch.agents.internal.roles.gateway.Gateway;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.agents.internal.roles.member.MemberContext;
import org.scripwatch.agents.internal.roles.mind.Mind;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.scrip.internal.rules.Coins;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * A member on somebody else's platform, named after its agent. It waits for the community to be
 * founded, and then enters it.
 */
public final class GuestMember {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** By community and platform, so that a JVM's members verify a seal and search the DF once. */
  private static final Map<String, MemberContext> HOSTS = new ConcurrentHashMap<>();

  private final Agent agent;
  private final Supplier<Path> file;
  private final @Nullable MessageTemplate share;
  private final CompletableFuture<Member> member = new CompletableFuture<>();
  private final CompletableFuture<Boolean> welcome = new CompletableFuture<>();
  private CompletableFuture<Member> turn = member;
  private @Nullable GuestScenario guestScenario;
  private Instant warnAt = Instant.now().plus(PATIENCE);

  private GuestMember(Agent agent, Supplier<Path> file, @Nullable MessageTemplate share) {
    this.agent = agent;
    this.file = file;
    this.share = share;
  }

  /** Takes the whole agent, whose argument is the scenario, and ends it if that is bad. */
  public static GuestMember filling(Agent agent) {
    return new GuestMember(agent, () -> GuestScenario.argumentOf(agent), null);
  }

  /** Takes these of the agent's messages, and leaves it all others. */
  public static GuestMember sharing(Agent agent, Path scenario, MessageTemplate share) {
    return new GuestMember(agent, () -> scenario, share);
  }

  /** Goes as far as it can without waiting; in the agent's thread. */
  public void advance() {
    Log log = new Log(agent.getLocalName());
    try {
      if (guestScenario == null) {
        guestScenario = GuestScenario.read(file.get(), log);
      }
      if (!member.isDone() && guestScenario.isFounded()) {
        member.complete(enter(guestScenario));
      }
      if (Instant.now().isAfter(warnAt)) {
        warnAt = Instant.MAX;
        log.warn(obstacle(guestScenario));
      }
    } catch (RuntimeException e) {
      log.fail(e);
      member.completeExceptionally(e);
      welcome.complete(false);
      if (share == null) {
        agent.doDelete();
      }
    }
  }

  /** Whether the bank has welcomed it, or it has given up. */
  public boolean isSettled() {
    return welcome.isDone();
  }

  /** From any thread: gives the member work once it exists, in the order of these calls. */
  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is what is returned.
  public synchronized <T> CompletableFuture<T> ask(Function<Member, CompletableFuture<T>> work) {
    CompletableFuture<CompletableFuture<T>> given = turn.thenApply(work);
    turn = given.handle((result, failure) -> true).thenCompose(over -> member);
    return given.thenCompose(result -> result);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A welcome never fails; it only stays out.
  private Member enter(GuestScenario given) {
    String name = agent.getLocalName();
    Log log = given.log();
    NodeFolder nodeFolder = given.homeOf(name);
    // A gateway trusts the platform, so only this agent's own scenario may ask for one.
    boolean gateway = given.scenario().flag(Key.GATEWAY).orElse(false);
    Member entering =
        new Member(
            nodeFolder.secret().member(name),
            mind(nodeFolder, given.scenario()),
            host(nodeFolder.founding(), log));
    if (share == null) {
      entering.attach(agent, gateway ? List.of(Gateway.of(entering, log::fail)) : List.of());
    } else {
      entering.attach(agent, List.of(), share);
    }
    entering
        .enter(nodeFolder.ticket(name))
        .thenRun(
            () -> {
              log.tell("is a member");
              welcome.complete(true);
            });
    return entering;
  }

  private Mind mind(NodeFolder nodeFolder, Scenario scenario) {
    String name = agent.getLocalName();
    Settings settings = nodeFolder.founding().charter().settings();
    return Population.read(scenario, settings)
        .mind(nodeFolder.members().indexOf(name), name, settings, new SecureRandom().nextLong());
  }

  private MemberContext host(Founding founding, Log log) {
    MemberContext common =
        HOSTS.computeIfAbsent(
            founding.community() + "@" + agent.getHap(),
            key -> MemberContext.of(founding, new Coins(new SecureRandom().nextLong()), log::fail));
    return new MemberContext(
        common.founding(), common.seals(), common.directory(), common.coins(), log::fail);
  }

  private String obstacle(GuestScenario given) {
    if (!member.isDone()) {
      return "waits for a BankerAgent to found the community in " + given.folder();
    }
    String refusal = member.join().refusal();
    return refusal.isEmpty()
        ? "waits for the bank; are its bankers running on this platform?"
        : "the bank has not let it in: " + refusal;
  }
}
