package org.scripwatch.launch.internal.live.commands;

import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;

/** What {@code post} prints. The components are the keys of its JSON. */
record PostAnswer(
    String member,
    long sequence,
    long post,
    Outcome outcome,
    @Nullable String monitor,
    @Nullable Violation violation) {
  static PostAnswer of(Notice.Decided decided) {
    return new PostAnswer(
        decided.member(),
        decided.sequence(),
        decided.post(),
        decided.outcome(),
        decided.monitor(),
        decided.violation());
  }
}
