package org.scripwatch.agents.internal.node;

import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.bank.Limits;
import org.scripwatch.agents.internal.banker.Conduct;
import org.scripwatch.agents.internal.banker.Health;
import org.scripwatch.agents.internal.certificate.Epochs;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.community.HealthWatch;
import org.scripwatch.agents.internal.community.Population;
import org.scripwatch.agents.internal.decree.EpochPoller;
import org.scripwatch.agents.internal.decree.Operator;
import org.scripwatch.agents.internal.member.Host;
import org.scripwatch.agents.internal.member.Member;
import org.scripwatch.agents.internal.platform.Uplink;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.rules.Coins;
import org.scripwatch.scrip.internal.rules.Wait;

/** The members and bankers of one folder, as the commands see them. */
public final class Node {

  private final Home home;

  private final Host host;
  private final HealthWatch healthWatch;
  private final Operator operator;
  private final NodeAgents agents;
  private final Map<String, Member> members = new ConcurrentHashMap<>();
  private final Map<String, CompletableFuture<?>> welcomes = new ConcurrentHashMap<>();

  /** No agent runs yet. Whatever goes wrong later is a warning: a node stays up to say why. */
  public Node(Home home, Population population, Conduct conduct, Consumer<String> warnings) {
    this.home = home;

    Set<String> said = ConcurrentHashMap.newKeySet();
    Consumer<RuntimeException> failures =
        failure -> {
          if (said.size() < 1000 && said.add("" + failure.getMessage())) {
            warnings.accept("" + failure.getMessage());
          }
        };
    host = Host.of(home.founding(), new Coins(new SecureRandom().nextLong()), failures);
    healthWatch = new HealthWatch(host.seals().epochs(), host.directory(), failures, warnings);
    agents = new NodeAgents(home, conduct, host, members);
    agents.add(healthWatch);
    agents.add(new EpochPoller(host.seals(), host.directory(), failures));
    operator = new Operator(home.founding(), home.secret().operator(), failures);
    agents.add(operator.role());
    for (String name : home.members()) {
      var mind = population.mind(members.size(), name, founding().settings(), host.coins().seed());
      Member member = new Member(home.secret().member(name), mind, host);
      members.put(name, member);
      welcomes.put(name, member.enter(home.ticket(name)));
    }
  }

  /** What an {@link Uplink} starts and stops. */
  public NodeAgents agents() {
    return agents;
  }

  /** Submits a post as a member of this node, and tells why whenever it has to wait. */
  public CompletableFuture<Member.Posted> post(String member, String text, Consumer<Wait> waiting) {
    Limits.excess(new Command.Submit(1, "", text))
        .ifPresent(
            excess -> {
              throw new BadInputException(excess);
            });
    return member(member).post("", text, waiting);
  }

  /** Has a member of this node leave for good; completes when the bank no longer knows it. */
  public CompletableFuture<?> leave(String name) {
    return member(name)
        .leave()
        .thenRun(
            () -> {
              members.remove(name);
              home.remove(name);
            });
  }

  /** Completes when the bank has welcomed every member of this node. */
  public CompletableFuture<?> welcomed() {
    return CompletableFuture.allOf(welcomes.values().toArray(CompletableFuture<?>[]::new));
  }

  /** What bankers gave as their reasons for turning members of this node away. */
  public List<String> refusals() {
    return localMembers().stream()
        .filter(name -> !member(name).refusal().isEmpty())
        .map(name -> name + ": " + member(name).refusal())
        .toList();
  }

  /** The names of this node's members. */
  public List<String> localMembers() {
    return home.members();
  }

  /** The bankers' health by seat, lately. A silent banker is left out. */
  public Map<Integer, Health> health() {
    return healthWatch.latest();
  }

  /** Issues decrees, on the node that has the operator's key. */
  public Operator operator() {
    if (!home.isOperator()) {
      throw new BadInputException(
          home.folder().toString(), "only the node that founded the community can decree");
    }
    return operator;
  }

  /** The councils and norms that this node knows of. */
  public Epochs epochs() {
    return host.seals().epochs();
  }

  /** The community's first record. */
  public Founding founding() {
    return home.founding();
  }

  /** The node's folder. */
  public Home home() {
    return home;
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
