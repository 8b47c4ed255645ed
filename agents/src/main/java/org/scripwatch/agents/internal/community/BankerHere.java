package org.scripwatch.agents.internal.community;

import jade.core.Agent;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.BankerAgent;
import org.scripwatch.agents.internal.banker.Conduct;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.office.Office;
import org.scripwatch.agents.internal.office.Seated;
import org.scripwatch.agents.internal.platform.Platform;

/** A banker that runs in this JVM. */
public final class BankerHere implements Bankers.Running {
  private final Agent agent = new BankerAgent();
  private final Office office;

  /** Starts it in the container. */
  public BankerHere(
      Platform container,
      Founding founding,
      int seat,
      Secret secret,
      Path folder,
      Conduct conduct,
      Consumer<RuntimeException> failures) {
    String name = Seated.nameOf(seat);
    office = new Office(new Seated(founding, seat, secret.banker(name)), folder, conduct, failures);
    container.launch(name, agent, office);
  }

  @Override
  public CompletableFuture<?> stop() {
    agent.doDelete();
    return office.closed();
  }
}
