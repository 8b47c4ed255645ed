package org.scripwatch.agents.internal.office;

import jade.core.Agent;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.banker.Conduct;
import org.scripwatch.agents.internal.banker.Health;
import org.scripwatch.agents.internal.certificate.Seals;
import org.scripwatch.agents.internal.decree.DecreeDesk;
import org.scripwatch.agents.internal.decree.DecreeSender;
import org.scripwatch.agents.internal.decree.EpochPoller;
import org.scripwatch.agents.internal.follower.Applicant;
import org.scripwatch.agents.internal.follower.FoundingDesk;
import org.scripwatch.agents.internal.follower.LedgerDesk;
import org.scripwatch.agents.internal.ledger.BankerFiles;
import org.scripwatch.agents.internal.ledger.LedgerException;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.Directory;
import org.scripwatch.agents.internal.platform.Role;
import org.scripwatch.agents.internal.platform.Roles;
import org.scripwatch.agents.internal.protocol.Signed;

/** Sets a banker up in an agent. One whose files cannot be used stays only to say so. */
public final class Office {
  private final SeatHolder holder;
  private final Path folder;
  private final Conduct conduct;
  private final Consumer<RuntimeException> failures;
  private final Directory directory;
  private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
  private @Nullable BankerFiles bankerFiles;
  private volatile @Nullable Applicant applicant;

  /** For a seat whose files are in the folder. */
  public Office(
      SeatHolder holder, Path folder, Conduct conduct, Consumer<RuntimeException> failures) {
    this.holder = holder;
    this.folder = folder;
    this.conduct = conduct;
    this.failures = failures;
    directory = new Directory(holder.founding());
  }

  /** Gives the agent its roles and lists it in the DF; in the agent's thread. */
  public void open(Agent agent) {
    try {
      List<Role> roles = new ArrayList<>(List.of(directory.listing(holder.seat(), failures)));
      roles.addAll(roles(agent));
      Roles.dedicate(agent, roles, failures);
    } catch (RuntimeException e) {
      failures.accept(e);
    }
  }

  /** Closes the files and leaves the DF; in the agent's thread. */
  public void close(Agent agent) {
    if (bankerFiles != null) {
      bankerFiles.close();
    }
    closed.complete(null);
    directory.deregister(agent);
  }

  /** Why a banker that has yet to take its seat gets no further, if so. From any thread. */
  public Optional<String> trouble() {
    return Optional.ofNullable(applicant).flatMap(Applicant::trouble);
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
      Subscriptions subscriptions = new Subscriptions(failures);
      Mailroom mailroom = new Mailroom(agent, holder, subscriptions, directory);
      Banker banker =
          new Banker(
              holder.identity(), holder.seat(), bankerFiles, conduct, new SecureRandom(), mailroom);
      mailroom.serve(banker);
      CommandDesk commandDesk = new CommandDesk(banker, mailroom, failures);
      Seals seals = new Seals(holder.founding());
      List<Role> roles =
          new ArrayList<>(
              List.of(
                  new MemoDesk(banker, holder.seat(), seals.epochs(), commandDesk, failures),
                  commandDesk,
                  new QueryDesk(banker, bankerFiles.ledger(), failures),
                  new LedgerDesk(banker, bankerFiles.ledger(), failures),
                  new HealthDesk(holder, banker::health, failures),
                  new LookupDesk(holder, banker, bankerFiles.ledger(), failures),
                  new FoundingDesk(holder.founding(), failures),
                  new OverviewDesk(holder, banker, bankerFiles.ledger(), failures),
                  new DecreeDesk(banker, failures),
                  subscriptions));
      if (holder.founding().government().isPresent()) {
        roles.add(new EpochPoller(seals, directory, failures));
      }
      holder.application().ifPresent(decree -> roles.addAll(applying(banker, decree)));
      return roles;
    } catch (LedgerException e) {
      Health stopped = new Health(Health.Condition.STOPPED, "" + e.getMessage(), 0, List.of(), 0);
      return List.of(new HealthDesk(holder, () -> stopped, failures));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A refusal goes to the failures.
  private List<Role> applying(Banker banker, Signed takeSeat) {
    DecreeSender sender = new DecreeSender(holder.founding(), directory, failures);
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
    Applicant role = new Applicant(takeSeat.signer(), banker, directory, ask, failures);
    applicant = role;
    return List.of(sender, role);
  }
}
