package org.scripwatch.agents.internal.community;

import jade.core.Agent;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.scripwatch.agents.BankerAgent;
import org.scripwatch.agents.MemberAgent;
import org.scripwatch.agents.internal.bank.Standing;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.agents.internal.member.Host;
import org.scripwatch.agents.internal.member.Member;
import org.scripwatch.agents.internal.mind.Mind;
import org.scripwatch.agents.internal.office.Office;
import org.scripwatch.agents.internal.platform.Directory;
import org.scripwatch.agents.internal.platform.Platform;
import org.scripwatch.scrip.internal.rules.Coins;

/** A banker and its members, running as agents in this JVM. */
public final class Community implements AutoCloseable {
  private static final String BANKER = "banker-1";

  private final Blueprint blueprint;
  private final List<Identity> identities;
  private final Host host;
  private final Office office;
  private final Agent banker = new BankerAgent();
  private final List<Member> members = new ArrayList<>();
  private final CompletableFuture<Object> failure = new CompletableFuture<>();

  /** Founds the community by writing its ledger into the folder. No agent runs yet. */
  public Community(Blueprint blueprint, Secret secret, Path folder) {
    this.blueprint = blueprint;
    identities = blueprint.members().stream().map(secret::member).toList();
    Identity seat = secret.banker(BANKER);
    Founding founding =
        new Founding(
            blueprint.charter(),
            List.of(Founding.Seat.of(seat)),
            identities.stream().map(Founding.Member::of).toList());
    Coins coins = new Coins(blueprint.charter().seed().orElseGet(new SecureRandom()::nextLong));
    host = Host.of(founding, coins, failure::completeExceptionally);
    Ledger ledger = Ledger.create(folder.resolve(Ledger.FILE), founding);
    office = new Office(seat, founding, ledger, blueprint.timeOut(), host.failures());
  }

  /** Starts the agents, and returns when all can be called. */
  public void start(Platform platform, Runnable memberStarted) throws InterruptedException {
    platform.launch(BANKER, banker, office);
    for (int index = 0; index < identities.size() && !failure.isDone(); index++) {
      Identity identity = identities.get(index);
      Mind mind =
          blueprint
              .population()
              .mind(index, identity.name(), founding().settings(), coins().seed());
      Agent agent = new MemberAgent();
      members.add(new Member(agent, identity, mind, host));
      platform.launch(Directory.addressOf(index), agent);
      memberStarted.run();
    }
    standing();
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

  /** The bank's figures now. */
  public Standing standing() throws InterruptedException {
    return await(office.standing());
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

  /** Lets the banker end its turn and close the ledger. The members end with the platform. */
  @Override
  public void close() {
    if (banker.getAID() != null) {
      banker.doDelete();
      office.closed().join();
    }
  }
}
