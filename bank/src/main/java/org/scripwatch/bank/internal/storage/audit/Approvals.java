package org.scripwatch.bank.internal.storage.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Entry;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.audit.AuditReport.Contradiction;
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
        if (hire != null && verdict.violation() == null) {
          Optional.ofNullable(hire.judge(epochs.normsFor(hire.post())).violation())
              .map(found -> new Contradiction(entry.position(), hire.post(), hire.member(), found))
              .ifPresent(this::add);
        }
      }
    }
    // A monitor that timed out never gives its verdict.
    hires.keySet().removeIf(call -> !rulebook.isOpen(new Rulebook.OpenCall(call, true)));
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
