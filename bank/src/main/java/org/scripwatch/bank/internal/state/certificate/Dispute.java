package org.scripwatch.bank.internal.state.certificate;

import java.util.Optional;

/**
 * A banker's endorsement of a block, with a signed checkpoint that contradicts it.
 *
 * @param other a second endorsement, or the block's certificate
 */
public record Dispute(Certificate endorsement, Certificate other) {
  /** Whether bankers really signed both, and the two differ. That need be nobody's fault. */
  public boolean isRealIn(Council council) {
    return endorsement.signatures().size() == 1
        && endorsement.block() == other.block()
        && !endorsement.checkpoint().equals(other.checkpoint())
        && endorsement.isSignedIn(council)
        && other.isSignedIn(council);
  }

  /** The seat that gave the endorsement. */
  public int seat() {
    return endorsement.signatures().firstKey();
  }

  /**
   * What it proves against that seat. A banker that was merely fed another log has another parent
   * or another log hash, and is not to blame.
   */
  public Optional<String> offence(Council council) {
    if (!isRealIn(council)) {
      return Optional.empty();
    }
    if (other.signatures().containsKey(seat())) {
      return Optional.of("signed twice for block " + other.block());
    }
    Checkpoint claimed = endorsement.checkpoint();
    Checkpoint certified = other.checkpoint();
    boolean sameInput =
        claimed.parent().equals(certified.parent()) && claimed.log().equals(certified.log());
    boolean sameResult =
        claimed.state().equals(certified.state()) && claimed.notices().equals(certified.notices());
    return sameInput && !sameResult && other.holdsIn(council)
        ? Optional.of("signed a wrong state for block " + other.block())
        : Optional.empty();
  }
}
