package org.scripwatch.agents.internal.office;

import jade.core.Agent;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.bank.Standing;
import org.scripwatch.agents.internal.banker.Banker;
import org.scripwatch.agents.internal.banker.Sequencer;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.keys.Identity;
import org.scripwatch.agents.internal.ledger.Ledger;
import org.scripwatch.agents.internal.platform.Directory;
import org.scripwatch.agents.internal.platform.Errand;
import org.scripwatch.agents.internal.platform.Sweeper;

/** Sets a banker up in an agent. Other threads reach the banker only through here. */
public final class Office {
  private record Open(Agent agent, Banker banker) {}

  private final Identity identity;
  private final Founding founding;
  private final Ledger ledger;
  private final Optional<Duration> timeOut;
  private final Consumer<RuntimeException> failures;
  private final Directory directory;
  private final CompletableFuture<Open> open = new CompletableFuture<>();
  private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();

  /** Takes over the ledger, which it closes with itself. */
  public Office(
      Identity identity,
      Founding founding,
      Ledger ledger,
      Optional<Duration> timeOut,
      Consumer<RuntimeException> failures) {
    this.identity = identity;
    this.founding = founding;
    this.ledger = ledger;
    this.timeOut = timeOut;
    this.failures = failures;
    directory = new Directory(founding);
  }

  /** Gives the agent its roles and lists it in the DF; in the agent's thread. */
  public void open(Agent agent) {
    try {
      Subscriptions subscriptions = new Subscriptions(failures);
      Mailroom mailroom = new Mailroom(agent, founding, subscriptions, failures);
      Banker banker = new Banker(identity, founding, ledger, Sequencer.ALONE, timeOut, mailroom);
      Teller teller = new Teller(banker, mailroom, timeOut, failures);
      Sweeper.dedicate(
          agent, List.of(teller, new Enquiries(banker, ledger, failures), subscriptions), failures);
      directory.register(agent);
      open.complete(new Open(agent, banker));
    } catch (RuntimeException e) {
      failures.accept(e);
    }
  }

  /** Leaves the DF and closes the ledger; in the agent's thread. */
  public void close(Agent agent) {
    ledger.close();
    closed.complete(null);
    directory.deregister(agent);
  }

  /** Completes once the ledger is closed. */
  public CompletableFuture<@Nullable Void> closed() {
    return closed;
  }

  /** The bank's figures, as soon as it is open and between two turns. */
  public CompletableFuture<Standing> standing() {
    return open.thenCompose(o -> Errand.run(o.agent(), () -> o.banker().bank().standing()));
  }
}
