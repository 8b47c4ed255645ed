package org.scripwatch.agents.internal.banker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.scrip.internal.rules.Rulebook.OpenCall;

/** Notices when a call has waited too long. The bank has no clock, so each banker keeps one. */
final class Timekeeper {
  private final Optional<Duration> timeOut;
  private Map<OpenCall, Long> since = new HashMap<>();

  Timekeeper(Optional<Duration> timeOut) {
    this.timeOut = timeOut;
  }

  /** The motions for calls that are overdue; each starts a new wait. */
  List<Command> overdue(List<OpenCall> calls, long nowMillis) {
    if (timeOut.isEmpty()) {
      return List.of();
    }
    List<Command> motions = new ArrayList<>();
    Map<OpenCall, Long> waiting = new HashMap<>();
    for (OpenCall call : calls) {
      long start = since.getOrDefault(call, nowMillis);
      if (nowMillis - start >= timeOut.get().toMillis()) {
        motions.add(new Command.TimeOut(call.call(), call.hired()));
        start = nowMillis;
      }
      waiting.put(call, start);
    }
    since = waiting;
    return motions;
  }
}
