package org.scripwatch.bank.internal.state.machine;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Inherit;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.bank.internal.state.traffic.Traffic;

/** Finds the key that must have signed a command, and holds the command to it and to the limits. */
record Signers(
    Founding founding,
    Roster roster,
    Admission admission,
    Epochs epochs,
    Decrees decrees,
    Optional<Traffic> traffic) {
  Optional<String> objection(Signed signed, Predicate<PublicKey> isSignedBy) {
    if (!signed.community().equals(founding.community())) {
      return Optional.of("the command names another community");
    }
    PublicKey key = keyOf(signed);
    if (key == null) {
      return Optional.of(admission.objectionToStranger(signed.signer(), false, isSignedBy));
    }
    return Limits.excess(signed.command())
        .or(
            () ->
                isSignedBy.test(key)
                    ? Optional.empty()
                    : Optional.of(admission.objectionToStranger(signed.signer(), true, isSignedBy)))
        .or(() -> admission.objection(signed.signer(), key, signed.command()));
  }

  @Nullable PublicKey keyOf(Signed signed) {
    Command command = signed.command();
    if (command instanceof Command.Decree
        || command instanceof Inherit
        || command instanceof CarryOver) {
      return decrees.keyOf(signed);
    } else if (command.isFromBanker()) {
      Founding.Seat seat = epochs.council().seats().get(epochs.council().seatOf(signed.signer()));
      return seat == null ? null : seat.key();
    } else if (command instanceof Command.Join join) {
      return Admission.keyOf(join);
    } else if (command instanceof OutboxBatch) {
      return traffic.map(all -> all.keyOf(signed.signer())).orElse(null);
    }
    Roster.Member member = roster.find(signed.signer());
    return member == null ? null : member.key();
  }
}
