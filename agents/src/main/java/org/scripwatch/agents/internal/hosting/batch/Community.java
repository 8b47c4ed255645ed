package org.scripwatch.agents.internal.hosting.batch;

import jade.core.Agent;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.behaviours.PooledAgent;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.roles.banker.HealthWatch;
import org.scripwatch.agents.internal.roles.follower.Follower;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.agents.internal.roles.member.MemberContext;
import org.scripwatch.agents.internal.roles.mind.Mind;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.scrip.internal.rules.Chance;
import org.scripwatch.scrip.internal.rules.Coins;

/** A founded community's members, running as agents in this JVM, and its bankers. */
public final class Community implements AutoCloseable {
  private static final long STRAGGLER_SECONDS = 3;
  private static final Duration FOLLOWERS_PATIENCE = Duration.ofSeconds(60);

  private final Secret secret;
  private final Population population;
  private final Bankers bankers;
  private final Consumer<String> warnings;
  private final MemberContext host;
  private final HealthWatch healthWatch;
  private final PosterDraws posterDraws;
  private final List<Member> members = new ArrayList<>();
  private final List<Follower> followers = new ArrayList<>();
  private final CompletableFuture<Object> failure = new CompletableFuture<>();

  /** No agent runs yet. */
  public Community(
      Founding founding,
      Secret secret,
      Population population,
      Bankers bankers,
      Consumer<String> warnings) {
    this.secret = secret;
    this.population = population;
    this.bankers = bankers;
    this.warnings = warnings;
    Coins coins = new Coins(founding.charter().seed().orElseGet(new SecureRandom()::nextLong));
    host = MemberContext.of(founding, coins, failure::completeExceptionally);
    healthWatch =
        new HealthWatch(host.seals().epochs(), host.directory(), host.failures(), warnings);
    posterDraws = new PosterDraws(host.directory(), founding.members().size(), host.failures());
  }

  /** Starts the agents, and returns the leader's seat once the bank is open. */
  public int start(Platform platform, Runnable memberStarted) throws InterruptedException {
    bankers.start(platform, host.failures(), warnings);
    Agent watcher = new HostedAgent();
    RoleScheduler.dedicate(watcher, List.of(healthWatch), host.failures());
    platform.launch("health-watch", watcher);
    Agent drawer = new PooledAgent();
    RoleScheduler.dedicate(drawer, List.of(posterDraws), host.failures());
    platform.launch("poster-draws", drawer);
    List<Founding.Member> founders = founding().members();
    for (int index = 0; index < founders.size() && !failure.isDone(); index++) {
      String name = founders.get(index).name();
      Mind mind = population.mind(index, name, founding().settings(), coins().seed());
      List<Role> further = furtherRoles(index, name);
      // A follower replays for long stretches, and so keeps its thread.
      Agent agent = further.isEmpty() ? new PooledAgent() : new HostedAgent();
      Member member = new Member(secret.member(name), mind, host);
      member.attach(agent, further);
      members.add(member);
      platform.launch(Directory.addressOf(index), agent);
      memberStarted.run();
    }
    return leader();
  }

  /** The community's first record. */
  public Founding founding() {
    return host.founding();
  }

  /** The randomness outside the bank. */
  public Coins coins() {
    return host.coins();
  }

  /** A member, by its index in the founding record. */
  public Member member(int index) {
    return members.get(index);
  }

  /** The first member to be drawn who can pay a fee. Somebody can, where posts are real. */
  public CompletableFuture<Member> firstWhoCanPay(Chance turns) {
    return posterDraws.next(turns).thenApply(this::member);
  }

  /** The bankers' health by seat, as soon as it is as wanted. A silent banker is left out. */
  public CompletableFuture<Map<Integer, Health>> when(Predicate<Map<Integer, Health>> wanted) {
    return healthWatch.when(wanted);
  }

  /** Waits for a leader whose ledger is up to date, and gives its seat. */
  public int leader() throws InterruptedException {
    return leaders(await(when(all -> !leaders(all).isEmpty()))).get(0);
  }

  /** Waits until a ledger has so many messages, and no check is open or due at its end. */
  public void awaitChecksThrough(long messages) throws InterruptedException {
    await(when(all -> all.values().stream().anyMatch(banker -> banker.restsAfter() == messages)));
  }

  /** Gives every banker a moment to store the last block. */
  public void letBankersCatchUp() throws InterruptedException {
    int seats = founding().council().seats().size();
    await(
        when(all ->
                all.size() == seats
                    && all.values().stream().map(Health::height).distinct().count() == 1)
            .completeOnTimeout(Map.of(), STRAGGLER_SECONDS, TimeUnit.SECONDS));
  }

  /** Waits until each follower has replayed all that an honest banker is known to have. */
  public void letFollowersCatchUp() throws InterruptedException {
    if (followers.isEmpty()) {
      return;
    }
    int quorum = founding().council().quorum();
    int mostLiars = founding().council().seats().size() - quorum;
    List<Long> heights =
        await(when(all -> all.size() >= quorum)).values().stream()
            .map(Health::height)
            .sorted()
            .toList();
    long end = heights.get(heights.size() - 1 - mostLiars);
    for (var reached : followers.stream().map(one -> one.reach(end, FOLLOWERS_PATIENCE)).toList()) {
      await(reached);
    }
  }

  /** Never completes normally; it fails with the reason if the community cannot go on. */
  public CompletableFuture<?> failure() {
    return failure;
  }

  /** Waits for a result, or throws what stopped it or the community. */
  public <T> T await(CompletableFuture<T> result) throws InterruptedException {
    try {
      CompletableFuture.anyOf(failure, result).get();
      return result.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Stops the bankers. The members end with the platform. */
  @Override
  public void close() {
    bankers.close();
  }

  private List<Role> furtherRoles(int index, String name) {
    if (index >= population.followers()) {
      return List.of();
    }
    Follower follower = new Follower(name, founding(), host.failures());
    followers.add(follower);
    return List.of(follower);
  }

  private static List<Integer> leaders(Map<Integer, Health> bankers) {
    return bankers.entrySet().stream()
        .filter(banker -> banker.getValue().state() == State.LEADING)
        .map(Map.Entry::getKey)
        .toList();
  }
}
