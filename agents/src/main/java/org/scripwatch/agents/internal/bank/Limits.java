package org.scripwatch.agents.internal.bank;

import java.util.Optional;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.norms.Violation;

/** How much a member may have the bank store. */
public final class Limits {
  /** The longest post, in bytes of UTF-8. */
  public static final int POST_BYTES = 1 << 20;

  /** The longest reference, in code points. */
  public static final int REFERENCE_LENGTH = 200;

  private static final int PROOF_LENGTH = 8192;

  private Limits() {}

  /** What is too long in a command, if anything is. */
  public static Optional<String> excess(Command command) {
    if (command instanceof Command.Submit submit) {
      if (isTooLong(submit.text())) {
        return Optional.of("the post is longer than 1 MiB of UTF-8");
      }
      if (submit.reference().codePoints().count() > REFERENCE_LENGTH) {
        return Optional.of("the reference is longer than " + REFERENCE_LENGTH + " characters");
      }
    } else if (command instanceof Command.Verdict verdict) {
      // False evidence is recorded too.
      Violation claim = verdict.violation();
      if (claim != null && (isTooLong(claim.excerpt()) || isTooLong(claim.norm()))) {
        return Optional.of("the evidence is longer than any post");
      }
    } else if (command instanceof Command.Expel expel
        && expel.endorsement().length() + expel.other().length() > PROOF_LENGTH) {
      return Optional.of("the proof is longer than any two certificates");
    }
    return Optional.empty();
  }

  /** Counts three bytes for an unpaired surrogate, as the ledger does; getBytes would count one. */
  private static boolean isTooLong(String text) {
    return text.length() > POST_BYTES / 3
        && text.codePoints()
                .mapToLong(c -> c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4)
                .sum()
            > POST_BYTES;
  }
}
