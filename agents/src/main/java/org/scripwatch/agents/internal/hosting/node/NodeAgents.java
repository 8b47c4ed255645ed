package org.scripwatch.agents.internal.hosting.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.scripwatch.agents.internal.hosting.LocalBanker;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.PlatformLink;
import org.scripwatch.agents.internal.roles.gateway.Gateway;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.agents.internal.roles.member.MemberContext;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * The JADE agents that carry a node's members, bankers and own roles, in one container after
 * another.
 */
public final class NodeAgents implements PlatformLink.Agents {
  private static final long STOP_SECONDS = 5;

  private final NodeFolder nodeFolder;
  private final BankerConfig config;
  private final MemberContext host;
  private final Map<String, Member> members;
  private final List<Role> ownRoles = new ArrayList<>();
  private final List<LocalBanker> bankers = new ArrayList<>();
  private final List<Carrier> carriers = new ArrayList<>();
  private final CompletableFuture<Founding> successor;
  private volatile List<LocalBanker> running = List.of();
  private boolean gateways;

  /** Each start carries the members who are in the map by then. */
  NodeAgents(
      NodeFolder nodeFolder,
      BankerConfig config,
      MemberContext host,
      Map<String, Member> members,
      CompletableFuture<Founding> successor) {
    this.successor = successor;
    this.nodeFolder = nodeFolder;
    this.config = config;
    this.host = host;
    this.members = members;
  }

  /** Lets any agent post through this node's members; before the first start. */
  public synchronized void openGateways() {
    gateways = true;
  }

  /** Gives the node's own agent a further role; before the first start. */
  public synchronized void add(Role role) {
    ownRoles.add(role);
  }

  /** Starts the node's own agent alone, and completes when that has ended. */
  public synchronized CompletableFuture<?> startOwnAgentIn(Platform container) {
    Carrier own = new Carrier();
    RoleScheduler.dedicate(own, ownRoles, host.failures());
    launch(container, "node-" + UUID.randomUUID(), own);
    return own.ended();
  }

  /** Starts a banker in each of the folder's seats. */
  public synchronized void startBankersIn(Platform container) {
    try {
      for (int seat : nodeFolder.seats()) {
        bankers.add(
            new LocalBanker(
                container,
                nodeFolder.holderOf(seat),
                nodeFolder.folder(),
                config,
                host.failures()));
      }
    } catch (CommunityException nameIsTaken) {
      // It may be by a banker of a restored community, which this node is about to follow.
      if (successor.copy().completeOnTimeout(null, STOP_SECONDS, TimeUnit.SECONDS).join() == null) {
        throw nameIsTaken;
      }
    }
    running = List.copyOf(bankers);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The link stops the agents itself.
  public synchronized void startIn(Platform container) {
    startOwnAgentIn(container);
    startBankersIn(container);
    members.forEach(
        (name, member) -> {
          Carrier carrier = new Carrier();
          member.attach(
              carrier, gateways ? List.of(Gateway.of(member, host.failures())) : List.of());
          launch(container, localName(name), carrier);
        });
  }

  @Override
  public synchronized void stop() {
    List<CompletableFuture<?>> ending = new ArrayList<>();
    carriers.forEach(carrier -> ending.add(carrier.stop()));
    bankers.forEach(banker -> ending.add(banker.stop()));
    CompletableFuture.allOf(ending.toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, STOP_SECONDS, TimeUnit.SECONDS)
        .join();
    carriers.clear();
    bankers.clear();
  }

  /** Why bankers of this node cannot take their seats. */
  List<String> troubles() {
    return running.stream().flatMap(banker -> banker.trouble().stream()).toList();
  }

  /** A gateway goes by its member's name where JADE allows that, so that others can address it. */
  private String localName(String member) {
    if (gateways && member.matches("(?i)(?!(ams|df|banker-\\d+)$)[\\w-]+")) {
      return member;
    }
    // By its key, since any text may be a name, and another host may be claiming the same.
    String key = nodeFolder.secret().member(member).publicKey().toString();
    return "member-" + Hash.of(key).toString().substring(0, 16);
  }

  private void launch(Platform container, String name, Carrier carrier) {
    container.launch(name, carrier);
    carriers.add(carrier);
  }
}
