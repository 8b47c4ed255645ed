package org.scripwatch.agents.internal.banker;

import java.util.List;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.protocol.Signed;

/** Puts batches of commands in the one order in which every banker applies them. */
@FunctionalInterface
public interface Sequencer {

  /** A lone banker's order is the order in which it proposes. */
  Sequencer ALONE = (batch, ordered) -> ordered.accept(batch);

  /** Proposes a batch; once it has its place, it is passed on, in the banker's own thread. */
  void propose(List<Signed> batch, Consumer<List<Signed>> ordered);
}
