package org.scripwatch.agents.internal.banker;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.banker.Conduct.OnDisagreement;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.certificate.Dispute;

/** What follows when bankers sign different checkpoints: an accusation, or the bank's halt. */
final class Disputes {
  private final OnDisagreement policy;
  private final Consumer<Dispute> accuse;
  private final Consumer<String> halt;
  private @Nullable Dispute haltedOver;

  Disputes(OnDisagreement policy, Consumer<Dispute> accuse, Consumer<String> halt) {
    this.policy = policy;
    this.accuse = accuse;
    this.halt = halt;
  }

  void raise(Dispute dispute, Council council) {
    Optional<String> offence = dispute.offence(council);
    if (policy == OnDisagreement.OUTVOTE) {
      offence.ifPresent(proved -> accuse.accept(dispute));
    } else if (haltedOver == null) {
      haltedOver = dispute;
      String what = offence.orElse("disagrees on block " + dispute.other().block());
      halt.accept(council.nameOf(dispute.seat()) + " " + what);
    }
  }

  void raiseDeadlock(long block) {
    halt.accept("the bankers disagree on block " + block + ", and no certificate is possible");
  }

  /** What a halted banker keeps telling the others, so that they halt too. */
  Optional<Memo> haltMemo() {
    return Optional.ofNullable(haltedOver).map(Memo.Halt::new);
  }
}
