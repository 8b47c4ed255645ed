package org.scripwatch.agents;

import jade.core.Agent;
import org.scripwatch.agents.internal.office.Office;

/** An agent that holds a seat in a community's bank. */
public final class BankerAgent extends Agent {
  @Override
  protected void setup() {
    office().open(this);
  }

  @Override
  protected void takeDown() {
    office().close(this);
  }

  private Office office() {
    return (Office) getArguments()[0];
  }
}
