package org.scripwatch.agents.internal.community;

import jade.core.Agent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.BankerAgent;
import org.scripwatch.agents.internal.banker.Conduct;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.office.Office;
import org.scripwatch.agents.internal.office.Seated;
import org.scripwatch.agents.internal.platform.Platform;

/** The bankers whose files lie in one folder, as agents. */
public final class Bankers implements AutoCloseable {
  private record Running(Agent agent, Office office) {}

  private final Founding founding;
  private final Secret secret;
  private final Path folder;
  private final Conduct conduct;
  private final List<Running> running = new ArrayList<>();

  /** None runs yet. */
  public Bankers(Founding founding, Secret secret, Path folder, Conduct conduct) {
    this.founding = founding;
    this.secret = secret;
    this.folder = folder;
    this.conduct = conduct;
  }

  synchronized void start(Platform platform, Consumer<RuntimeException> failures) {
    for (int seat : founding.council().seats().keySet()) {
      String name = Seated.nameOf(seat);
      Office office =
          new Office(new Seated(founding, seat, secret.banker(name)), folder, conduct, failures);
      Agent agent = new BankerAgent();
      platform.launch(name, agent, office);
      running.add(new Running(agent, office));
    }
  }

  /** Lets each end its turn and close its files. */
  @Override
  public synchronized void close() {
    running.forEach(banker -> banker.agent().doDelete());
    running.forEach(banker -> banker.office().closed().join());
    running.clear();
  }
}
