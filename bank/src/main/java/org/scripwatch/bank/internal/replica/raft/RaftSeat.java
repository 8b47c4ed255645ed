package org.scripwatch.bank.internal.replica.raft;

import io.microraft.RaftEndpoint;

/** A seat, as MicroRaft knows it. */
record RaftSeat(int seat) implements RaftEndpoint {
  @Override
  public Object getId() {
    return seat;
  }
}
