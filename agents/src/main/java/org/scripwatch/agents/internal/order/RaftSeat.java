package org.scripwatch.agents.internal.order;

import io.microraft.RaftEndpoint;

/** A seat, as MicroRaft knows it. */
record RaftSeat(int seat) implements RaftEndpoint {
  @Override
  public Object getId() {
    return seat;
  }
}
