package org.scripwatch.bank.internal.storage.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Contradiction;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** Holds every approval against the norms, which the bank itself never does. */
final class Approvals {
  private static final int EXAMPLES = 1000;

  private final Epochs epochs;
  private final Map<Long, Notice.Hired> hires = new HashMap<>();
  private final List<Contradiction> examples = new ArrayList<>();
  private long contradictions;

  Approvals(Epochs epochs) {
    this.epochs = epochs;
  }

  void review(Block block, Rulebook rulebook) {
    for (int i = 0; i < block.notices().size(); i++) {
      if (block.notices().get(i) instanceof Notice.Hired hire && !block.tree().isErased(i)) {
        hires.put(hire.call(), hire);
      }
    }
    for (Entry entry : block.entries()) {
      if (entry.command().command() instanceof Command.Verdict verdict) {
        Notice.Hired hire = hires.remove(verdict.call());
        if (hire != null) {
          review(hire, verdict, entry.position());
        }
      }
    }
    // A monitor that timed out never gives its verdict.
    hires.keySet().removeIf(call -> !rulebook.isOpen(new Rulebook.OpenCall(call, true)));
  }

  /** A verdict approves all that its monitor was given, up to its accusation. */
  private void review(Notice.Hired hire, Command.Verdict verdict, long position) {
    Norms norms = epochs.normsFor(hire.post());
    List<CheckRequest> checks = hire.checks();
    if (checks.isEmpty() && verdict.violation() == null) {
      norms
          .check(hire.text())
          .ifPresent(found -> add(new Contradiction(position, hire.post(), hire.member(), found)));
    }
    int approved =
        verdict.violation() == null ? checks.size() : Math.min(checks.size(), verdict.index());
    for (int index = 0; index < approved; index++) {
      CheckRequest check = checks.get(index);
      Violation found = check.judge(hire.call(), norms).violation();
      if (found != null) {
        add(new Contradiction(position, check.posts().get(check.subject()), hire.member(), found));
        // The later checks took this one as approved, so they may look wrong only because of it.
        return;
      }
    }
  }

  private void add(Contradiction contradiction) {
    if (contradictions++ < EXAMPLES) {
      examples.add(contradiction);
    }
  }

  long contradictions() {
    return contradictions;
  }

  List<Contradiction> examples() {
    return List.copyOf(examples);
  }
}
