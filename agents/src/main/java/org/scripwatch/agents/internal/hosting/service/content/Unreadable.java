package org.scripwatch.agents.internal.hosting.service.content;

/** Ends the reading of a content. What was read before still counts. */
final class Unreadable extends RuntimeException {
  final Limit limit;

  Unreadable(Limit limit) {
    super(limit.phrase(), null, false, false);
    this.limit = limit;
  }
}
