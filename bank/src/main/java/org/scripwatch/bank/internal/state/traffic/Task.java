package org.scripwatch.bank.internal.state.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.rule.Rule;

/** Something that a monitor is to check: a message, or an obligation that has fallen due. */
abstract sealed class Task extends Rows.Stored permits KeptMessage, Obligation {
  /** Its place among all tasks, which it keeps when it has to queue again. */
  long order;

  /** Null while it waits in its source's queue, or is not ready for that. */
  @Nullable OpenAssignment assignment;

  /** The message that is judged, or that opened the obligation. */
  abstract KeptMessage subject();

  /** The source in whose queue it waits. */
  abstract Source source();

  /** The norms that its check applies. */
  abstract List<? extends Rule> rules();

  /**
   * The receivers for which something is looked up, or one empty name if they make no difference.
   */
  List<String> receiversFor(boolean dependsOnReceiver) {
    return !dependsOnReceiver
        ? List.of("")
        : this instanceof Obligation obligation ? obligation.receivers() : subject().receivers();
  }

  /** Those whose offences a search counts. */
  List<String> agentsOf(OffenceSearch search) {
    return search.who() == Party.SENDER ? List.of(subject().sender()) : receiversFor(true);
  }
}
