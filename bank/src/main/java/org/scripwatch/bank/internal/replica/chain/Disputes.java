package org.scripwatch.bank.internal.replica.chain;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.replica.seat.BankerConfig.OnDisagreement;
import org.scripwatch.bank.internal.replica.seat.PeerMessage;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Dispute;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.storage.Journal;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** What follows when bankers sign different checkpoints: an accusation, or the bank's halt. */
public final class Disputes {
  private static final String HALT = "halt";

  private final OnDisagreement policy;
  private final Journal journal;
  private final Consumer<Dispute> accuse;
  private @Nullable Dispute haltedOver;
  private @Nullable String haltReason;

  /** A halt outlasts a restart, unless the operator has since changed the policy. */
  public Disputes(OnDisagreement policy, Journal journal, Consumer<Dispute> accuse, Epochs epochs) {
    this.policy = policy;
    this.journal = journal;
    this.accuse = accuse;
    if (journal.get(HALT).map(StateReader::new).map(PeerMessage::read).orElse(null)
        instanceof PeerMessage.Halt halt) {
      journal.remove(HALT);
      raise(
          halt.dispute(),
          epochs.council(halt.dispute().other().checkpoint().epoch()).orElse(epochs.council()));
    }
  }

  public void raise(Dispute dispute, Council council) {
    Optional<String> offence = dispute.offence(council);
    if (policy == OnDisagreement.OUTVOTE) {
      offence.ifPresent(proved -> accuse.accept(dispute));
    } else if (haltedOver == null) {
      haltedOver = dispute;
      haltReason =
          council.nameOf(dispute.seat())
              + " "
              + offence.orElse("disagrees on block " + dispute.other().block());
      StateWriter out = new StateWriter();
      new PeerMessage.Halt(dispute).writeTo(out);
      journal.put(HALT, out.toBytes());
    }
  }

  /**
   * It needs no record: the recorded signatures that caused it keep the block uncertified after a
   * restart.
   */
  public void raiseDeadlock(long block) {
    if (haltReason == null) {
      haltReason = "the bankers disagree on block " + block + ", and no certificate is possible";
    }
  }

  /** Why the bank has halted, if it has. */
  public Optional<String> haltReason() {
    return Optional.ofNullable(haltReason);
  }

  /** What a halted banker keeps telling the others, so that they halt too. */
  public Optional<PeerMessage> haltMessage() {
    return Optional.ofNullable(haltedOver).map(PeerMessage.Halt::new);
  }
}
