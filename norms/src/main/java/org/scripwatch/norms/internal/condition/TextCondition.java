package org.scripwatch.norms.internal.condition;

import org.scripwatch.norms.internal.message.Search;

/** A condition that reads a text and nothing else. */
public interface TextCondition extends Condition {
  @Override
  default void declare(Reads reads, Search.Effect effect) {
    reads.text();
  }
}
