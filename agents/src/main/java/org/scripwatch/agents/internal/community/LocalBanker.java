package org.scripwatch.agents.internal.community;

import jade.core.Agent;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.banker.Conduct;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.office.Office;
import org.scripwatch.agents.internal.office.SeatHolder;
import org.scripwatch.agents.internal.platform.HostedAgent;
import org.scripwatch.agents.internal.platform.Platform;

/** A banker that runs in this JVM. */
public final class LocalBanker implements Bankers.Running {
  private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
  private final Agent agent =
      new HostedAgent() {
        @Override
        protected void setup() {
          office.open(this);
          opened.complete(true);
        }

        @Override
        protected void takeDown() {
          office.close(this);
        }
      };
  private final Office office;

  /** Starts it in the container. */
  public LocalBanker(
      Platform container,
      Founding founding,
      int seat,
      Secret secret,
      Path folder,
      Conduct conduct,
      Consumer<RuntimeException> failures) {
    this(
        container,
        new SeatHolder(founding, seat, secret.banker(SeatHolder.nameOf(seat))),
        folder,
        conduct,
        failures);
  }

  /** The same for a banker that may still have to take its seat. */
  public LocalBanker(
      Platform container,
      SeatHolder holder,
      Path folder,
      Conduct conduct,
      Consumer<RuntimeException> failures) {
    office = new Office(holder, folder, conduct, failures);
    container.launch(SeatHolder.nameOf(holder.seat()), agent);
  }

  /** Why it cannot take its seat, if it has tried for long. */
  public Optional<String> trouble() {
    return office.trouble();
  }

  @Override
  public CompletableFuture<?> stop() {
    // JADE skips the take-down of an agent that is deleted while it starts.
    return opened.thenRun(agent::doDelete).thenCompose(deleted -> office.closed());
  }
}
