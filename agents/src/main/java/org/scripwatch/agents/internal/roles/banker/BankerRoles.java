package org.scripwatch.agents.internal.roles.banker;

import static java.util.stream.Collectors.joining;

import jade.core.Agent;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.roles.follower.FoundingResponder;
import org.scripwatch.agents.internal.roles.follower.JoiningBanker;
import org.scripwatch.agents.internal.roles.follower.LedgerResponder;
import org.scripwatch.agents.internal.roles.operator.DecreeInitiator;
import org.scripwatch.agents.internal.roles.operator.DecreeResponder;
import org.scripwatch.agents.internal.roles.operator.EpochPoller;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.EntryTimes;
import org.scripwatch.bank.internal.storage.LedgerException;

/** Sets a banker up in an agent. One whose files cannot be used stays only to say so. */
public final class BankerRoles {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** So many times its patience, a banker waits for its colleagues before it gives up. */
  private static final int LONGEST_WAIT = 3;

  private final BankerIdentity holder;
  private final Path folder;
  private final BankerConfig config;
  private final Consumer<RuntimeException> failures;
  private final Directory directory;
  private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
  private final long patienceMillis;
  private Runnable farewell = () -> {};
  private @Nullable BankerFiles bankerFiles;
  private volatile @Nullable JoiningBanker joining;

  /** For a seat whose files are in the folder. */
  public BankerRoles(
      BankerIdentity holder,
      Path folder,
      BankerConfig config,
      Consumer<RuntimeException> failures) {
    this(holder, folder, config, PATIENCE, failures);
  }

  BankerRoles(
      BankerIdentity holder,
      Path folder,
      BankerConfig config,
      Duration patience,
      Consumer<RuntimeException> failures) {
    patienceMillis = patience.toMillis();
    this.holder = holder;
    this.folder = folder;
    this.config = config;
    this.failures = failures;
    directory = new Directory(holder.founding());
  }

  /** Gives the agent its roles and lists it in the DF; in the agent's thread. */
  public void open(Agent agent) {
    try {
      List<Role> roles = new ArrayList<>(List.of(directory.registration(holder.seat(), failures)));
      roles.addAll(roles(agent));
      RoleScheduler.dedicate(agent, roles, failures);
    } catch (RuntimeException e) {
      failures.accept(e);
    } catch (LinkageError e) {
      failures.accept(new IllegalStateException("the banker cannot start: " + e, e));
    }
  }

  /** Tells those who wait for it, closes the files and leaves the DF; in the agent's thread. */
  public void close(Agent agent) {
    try {
      farewell.run();
    } finally {
      closeFiles();
      directory.deregister(agent);
    }
  }

  /** All that the end of its process would do. */
  void closeFiles() {
    if (bankerFiles != null) {
      bankerFiles.close();
    }
    closed.complete(null);
  }

  /** Why a banker that has yet to take its seat gets no further, if so. From any thread. */
  public Optional<String> trouble() {
    return Optional.ofNullable(joining).flatMap(JoiningBanker::trouble);
  }

  /** Completes once the files are closed. */
  public CompletableFuture<@Nullable Void> closed() {
    return closed;
  }

  private List<Role> roles(Agent agent) {
    try {
      bankerFiles = BankerFiles.open(folder, holder.seat());
      if (!bankerFiles.ledger().founding().community().equals(holder.founding().community())) {
        throw bankerFiles.ledger().damaged("its founding record is not this community's");
      }
      NoticeSender noticeSender = new NoticeSender(agent, holder, directory, config.timeOut());
      Banker banker =
          new Banker(
              holder.identity(),
              holder.seat(),
              bankerFiles,
              config,
              new SecureRandom(),
              noticeSender);
      bankerFiles
          .ledger()
          .times()
          .setClock(() -> banker.isUpToDate() ? System.currentTimeMillis() : EntryTimes.UNKNOWN);
      Fitness fitness = new Fitness(banker, LONGEST_WAIT * patienceMillis);
      BankerContext context =
          new BankerContext(agent, holder, banker, directory, fitness, patienceMillis);
      SubscribeResponder subscriptions =
          new SubscribeResponder(
              context,
              bankerFiles.ledger(),
              BankerFiles.subscriptionsFile(folder, holder.seat()),
              failures);
      OpenRequests requests = new OpenRequests(context);
      noticeSender.serve(banker, subscriptions, requests);
      CommandResponder commands = new CommandResponder(context, noticeSender, requests, failures);
      farewell =
          () -> {
            commands.stop();
            subscriptions.stop();
            commands.declineUnread();
          };
      Seals seals = new Seals(holder.founding());
      List<Role> roles =
          new ArrayList<>(
              List.of(
                  new PeerMessageReceiver(
                      banker, holder.seat(), seals.epochs(), commands, failures),
                  commands,
                  new QueryResponder(banker, bankerFiles.ledger(), failures),
                  new LedgerResponder(banker, bankerFiles.ledger(), failures),
                  new HealthResponder(holder, banker::health, failures),
                  new LookupResponder(holder, banker, bankerFiles.ledger(), failures),
                  new FoundingResponder(holder.founding(), failures),
                  new OverviewResponder(holder, banker, bankerFiles.ledger(), failures),
                  new DecreeResponder(banker, failures),
                  subscriptions));
      if (holder.founding().isLive()) {
        roles.add(new EpochPoller(seals, directory, failures));
      } else {
        roles.add(new FundsResponder(banker, failures));
      }
      holder.application().ifPresent(decree -> roles.addAll(applying(banker, decree)));
      return roles;
    } catch (LedgerException e) {
      Health stopped = new Health(Health.State.STOPPED, "" + e.getMessage(), 0, List.of(), 0, -1);
      return List.of(new HealthResponder(holder, () -> stopped, failures));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A refusal goes to the failures.
  private List<Role> applying(Banker banker, Signed takeSeat) {
    DecreeInitiator sender = new DecreeInitiator(holder.founding(), directory, failures);
    Runnable ask =
        () ->
            sender
                .put(takeSeat)
                .whenComplete(
                    (council, refusal) -> {
                      if (refusal != null) {
                        failures.accept(
                            new CommunityException(
                                takeSeat.signer()
                                    + " cannot take its seat: "
                                    + refusal.getMessage()));
                      }
                    });
    JoiningBanker role = new JoiningBanker(takeSeat.signer(), banker, directory, ask, failures);
    joining = role;
    return List.of(sender, role);
  }
}
