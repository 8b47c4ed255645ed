package org.scripwatch.agents.internal.hosting;

import jade.core.Agent;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.roles.banker.BankerRoles;
import org.scripwatch.bank.internal.replica.seat.BankerConfig;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.Secret;

/** A banker that runs in this JVM. */
public final class LocalBanker implements RunningBanker {
  private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
  private final Agent agent =
      new HostedAgent() {
        @Override
        protected void setup() {
          roles.open(this);
          opened.complete(true);
        }

        @Override
        protected void takeDown() {
          roles.close(this);
        }
      };
  private final BankerRoles roles;

  /** Starts it in the container. */
  public LocalBanker(
      Platform container,
      Founding founding,
      int seat,
      Secret secret,
      Path folder,
      BankerConfig config,
      Consumer<RuntimeException> failures) {
    this(
        container,
        new BankerIdentity(founding, seat, secret.banker(BankerIdentity.nameOf(seat))),
        folder,
        config,
        failures);
  }

  /** The same for a banker that may still have to take its seat. */
  public LocalBanker(
      Platform container,
      BankerIdentity holder,
      Path folder,
      BankerConfig config,
      Consumer<RuntimeException> failures) {
    roles = new BankerRoles(holder, folder, config, failures);
    container.launch(BankerIdentity.nameOf(holder.seat()), agent);
  }

  /** Why it cannot take its seat, if it has tried for long. */
  public Optional<String> trouble() {
    return roles.trouble();
  }

  @Override
  public CompletableFuture<?> stop() {
    // JADE skips the take-down of an agent that is deleted while it starts.
    return opened.thenRun(agent::doDelete).thenCompose(deleted -> roles.closed());
  }
}
