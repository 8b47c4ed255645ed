package org.scripwatch.agents.internal.hosting.node;

import com.google.common.base.Throwables;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.hosting.Population;
import org.scripwatch.agents.internal.platform.behaviours.AgentTask;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.containers.PlatformLink;
import org.scripwatch.agents.internal.roles.banker.HealthWatch;
import org.scripwatch.agents.internal.roles.follower.SuccessorWatch;
import org.scripwatch.agents.internal.roles.lookup.Lookup;
import org.scripwatch.agents.internal.roles.lookup.LookupInitiator;
import org.scripwatch.agents.internal.roles.lookup.PostRecord;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.agents.internal.roles.member.MemberContext;
import org.scripwatch.agents.internal.roles.operator.EpochPoller;
import org.scripwatch.agents.internal.roles.operator.Operator;
import org.scripwatch.bank.internal.outbox.OutboxHealth;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.protocol.Objections;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.rules.Coins;
import org.scripwatch.scrip.internal.rules.Wait;

/** The members and bankers of one folder, as the commands see them. */
public final class Node {

  private static final long LOOKUP_SECONDS = 20;

  private final NodeFolder nodeFolder;

  private final MemberContext host;
  private final HealthWatch healthWatch;
  private final Operator operator;
  private final NodeAgents agents;
  private final LookupInitiator lookups;
  private final SuccessorWatch successorWatch;
  private final String name;
  private final CompletableFuture<RuntimeException> brokenLibrary = new CompletableFuture<>();
  private volatile Optional<OwnOutbox> ownOutbox = Optional.empty();
  private final AtomicInteger admitted = new AtomicInteger();
  private final Map<String, Member> members = new ConcurrentHashMap<>();
  private final Map<String, CompletableFuture<?>> welcomes = new ConcurrentHashMap<>();

  /** No agent runs yet. Whatever goes wrong later is a warning: a node stays up to say why. */
  public Node(
      NodeFolder nodeFolder,
      Population population,
      BankerConfig config,
      Consumer<String> warnings) {
    this(nodeFolder, config, warnings);
    nodeFolder.members().forEach(name -> admit(name, population, 0));
  }

  /** The same without members, for a container in which they come and go with its agents. */
  public Node(NodeFolder nodeFolder, BankerConfig config, Consumer<String> warnings) {
    this.nodeFolder = nodeFolder;

    Set<String> said = ConcurrentHashMap.newKeySet();
    Consumer<RuntimeException> failures =
        failure -> {
          if (Throwables.getCausalChain(failure).stream()
              .anyMatch(LinkageError.class::isInstance)) {
            brokenLibrary.complete(failure);
          }
          if (said.size() < 1000 && said.add("" + failure.getMessage())) {
            warnings.accept("" + failure.getMessage());
          }
        };
    Identity owner = nodeFolder.secret().node();
    name = owner.name();
    host =
        MemberContext.of(nodeFolder.founding(), new Coins(new SecureRandom().nextLong()), failures)
            .ownedBy(owner);
    healthWatch = new HealthWatch(host.seals().epochs(), host.directory(), failures, warnings);
    successorWatch = new SuccessorWatch(nodeFolder.founding(), failures);
    agents = new NodeAgents(nodeFolder, config, host, members, successorWatch.successor());
    if (!nodeFolder.isOperator()) {
      agents.add(successorWatch);
    }
    lookups = new LookupInitiator(host.seals().epochs(), host.directory(), () -> {}, failures);
    agents.add(lookups);
    agents.add(healthWatch);
    agents.add(new EpochPoller(host.seals(), host.directory(), failures));
    operator =
        new Operator(nodeFolder.founding(), nodeFolder.secret().operator(), lookups, failures);
    agents.add(operator.role());
  }

  /**
   * Has a member enter the community from this node, as soon as an agent carries it.
   *
   * @param wishedSequence as for {@link Member#enter(Optional, long)}
   */
  public Member admit(String name, Population population, long wishedSequence) {
    nodeFolder.passes().add(name);
    var mind =
        population.mind(
            admitted.getAndIncrement(), name, founding().settings(), host.coins().seed());
    Member member = new Member(nodeFolder.secret().member(name), mind, host);
    members.put(name, member);
    welcomes.put(name, member.enter(nodeFolder.passes().ticket(name), wishedSequence));
    return member;
  }

  /** Stops running a member, which stays in the community. */
  public void forget(String name) {
    members.remove(name);
    welcomes.remove(name);
  }

  /**
   * Completes when the bank has welcomed a member that runs here; empty if none of this name does.
   */
  public Optional<CompletableFuture<?>> welcomeOf(String name) {
    return Optional.ofNullable(welcomes.get(name));
  }

  /** What its members share. */
  public MemberContext context() {
    return host;
  }

  /** What an {@link PlatformLink} starts and stops. */
  public NodeAgents agents() {
    return agents;
  }

  /**
   * Submits a post or a message as a member of this node, and tells why whenever it has to wait.
   */
  public CompletableFuture<Member.Posted> post(String member, Draft draft, Consumer<Wait> waiting) {
    return member(member).post(acceptable(draft), waiting);
  }

  /** The same, unless the member has posted under this id before: then it gives that post. */
  public CompletableFuture<Member.Posted> postOnce(
      String member, String id, Draft draft, Consumer<Wait> waiting) {
    return member(member).postOnce(id, acceptable(draft), waiting);
  }

  private Draft acceptable(Draft draft) {
    draft
        .objection(founding())
        .ifPresent(
            objection -> {
              throw new BadInputException(objection);
            });
    return draft;
  }

  /** Where a post stands, by the word of enough bankers. It fails if they stay silent. */
  public CompletableFuture<PostRecord> find(long post) {
    return AgentTask.start(
            lookups.getAgent(),
            () ->
                lookups
                    .ask(new Lookup.PostNumbered(post))
                    .orTimeout(LOOKUP_SECONDS, TimeUnit.SECONDS))
        .thenApply(PostRecord::read);
  }

  /** Completes if the operator has restored the community, with the record of its successor. */
  public CompletableFuture<Founding> successor() {
    return successorWatch.successor();
  }

  /**
   * Completes if one of its agents fails on a class that is missing or of another version, which no
   * retry mends.
   */
  public CompletableFuture<RuntimeException> brokenLibrary() {
    return brokenLibrary;
  }

  /** The work of this node's own that has long been waiting, though the bankers may be well. */
  public List<String> troubles() {
    List<String> troubles = new ArrayList<>(agents.troubles());
    members.forEach(
        (name, member) -> {
          if (member.isStuck()) {
            troubles.add("the posts of " + name + " wait, since the bank does not let it in");
          }
        });
    ownOutbox.flatMap(OwnOutbox::trouble).ifPresent(troubles::add);
    outboxes().stream()
        .filter(outbox -> outbox.isBehind() && outbox.outbox().node().equals(name))
        .forEach(
            outbox ->
                troubles.add(
                    "the bank does not keep up with the container "
                        + outbox.container()
                        + ", whose backlog is "
                        + outbox.backlog()));
    return troubles;
  }

  /** The name under which the bank knows this node's outboxes. */
  public String name() {
    return name;
  }

  /** Has it report on the outbox of its own container. */
  public void watch(OwnOutbox outbox) {
    ownOutbox = Optional.of(outbox);
  }

  /**
   * The outboxes of all running containers, by the best informed banker. Its own container's is as
   * of now.
   */
  public List<OutboxHealth> outboxes() {
    Map<OutboxId, OutboxHealth> all = new TreeMap<>();
    health().values().stream()
        .max(Comparator.comparing(Health::isWorking).thenComparingLong(Health::height))
        .ifPresent(banker -> banker.outboxes().forEach(outbox -> all.put(outbox.outbox(), outbox)));
    ownOutbox.map(OwnOutbox::health).ifPresent(own -> all.put(own.outbox(), own));
    return List.copyOf(all.values());
  }

  /** Has a member of this node leave for good; completes when the bank no longer knows it. */
  public CompletableFuture<?> leave(String name) {
    return member(name)
        .leave()
        .thenRun(
            () -> {
              forget(name);
              nodeFolder.passes().remove(name);
            });
  }

  /** Completes when the bank has welcomed every member of this node. */
  public CompletableFuture<?> welcomed() {
    return CompletableFuture.allOf(welcomes.values().toArray(CompletableFuture<?>[]::new));
  }

  /** What bankers gave as their reasons for turning members of this node away. */
  public List<String> refusals() {
    return localMembers().stream()
        .flatMap(
            name ->
                Stream.ofNullable(members.get(name))
                    .map(Member::refusal)
                    .filter(refusal -> !refusal.isEmpty())
                    .map(refusal -> name + ": " + refusal))
        .toList();
  }

  /** The line of {@link #refusals} for a member, if asking again is of no use. */
  public Optional<String> finalRefusalOf(String name) {
    return Optional.ofNullable(members.get(name))
        .map(Member::refusal)
        .filter(Objections::isFinal)
        .map(why -> name + ": " + why);
  }

  /** The names of this node's members. */
  public List<String> localMembers() {
    return Stream.concat(
            nodeFolder.members().stream().filter(members::containsKey),
            members.keySet().stream().sorted())
        .distinct()
        .toList();
  }

  /** The bankers' health by seat, lately. A silent banker is left out. */
  public Map<Integer, Health> health() {
    return healthWatch.latest();
  }

  /** Issues decrees, on the node that has the operator's key. */
  public Operator operator() {
    if (!nodeFolder.isOperator()) {
      throw new BadInputException(
          nodeFolder.folder().toString(), "only the node that founded the community can decree");
    }
    return operator;
  }

  /** The councils and norms that this node knows of. */
  public Epochs epochs() {
    return host.seals().epochs();
  }

  /** Where the bankers are. */
  public Directory directory() {
    return host.directory();
  }

  /** The community's first record. */
  public Founding founding() {
    return nodeFolder.founding();
  }

  /** The node's folder. */
  public NodeFolder nodeFolder() {
    return nodeFolder;
  }

  private Member member(String name) {
    Member member = members.get(name);
    if (member == null) {
      List<String> here = localMembers();
      throw new BadInputException(
          "no member of this node is called '"
              + name
              + "'; it has "
              + (here.isEmpty()
                  ? "none"
                  : String.join(", ", here.subList(0, Math.min(10, here.size()))))
              + (here.size() > 10 ? ", ..." : ""));
    }
    return member;
  }
}
