package org.scripwatch.launch.internal.live.history;

/** An address leads to nothing that the history has. */
final class Missing extends RuntimeException {
  Missing(String reason) {
    super(reason);
  }
}
