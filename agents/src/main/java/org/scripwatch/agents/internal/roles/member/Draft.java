package org.scripwatch.agents.internal.roles.member;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;

/**
 * What a member is asked to submit, before it has a sequence number.
 *
 * @param reference the caller's name for it, such as its row in a file
 * @param message null for a plain post
 */
public record Draft(String reference, String text, @Nullable MessageDetails message) {
  /** A plain post. */
  public static Draft post(String reference, String text) {
    return new Draft(reference, text, null);
  }

  /** Why a community's bank would refuse it, if it would. */
  public Optional<String> objection(Founding founding) {
    return message != null && !founding.takesMessages()
        ? Optional.of(
            "this community takes only plain posts; found one with norms about messages, or with --on-violation")
        : Limits.excess(new Command.Submit(1, reference, text, message));
  }
}
