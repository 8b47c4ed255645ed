package org.scripwatch.agents;

import jade.core.Agent;
import java.util.Optional;
import org.scripwatch.agents.internal.hosting.guest.GuestBanker;

/**
 * An agent that holds a seat in a community's bank. Its first argument is a scenario file, and it
 * founds that community if nobody has. After a bad scenario it logs the reason and ends.
 */
public final class BankerAgent extends Agent {
  private Optional<GuestBanker> banker = Optional.empty();

  @Override
  protected void setup() {
    banker = GuestBanker.start(this);
    if (banker.isEmpty()) {
      doDelete();
    }
  }

  @Override
  protected void takeDown() {
    banker.ifPresent(GuestBanker::stop);
  }
}
