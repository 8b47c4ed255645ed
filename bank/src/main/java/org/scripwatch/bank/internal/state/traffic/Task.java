package org.scripwatch.bank.internal.state.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.norms.internal.Rule;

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
  abstract List<Rule> rules();
}
