package org.scripwatch.bank.internal.state.conversation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Wait;

/** What conversations need of the bank's book of posts. */
public interface Posts {
  /** Adds a notice to the block. */
  void tell(NoticeTree.Leaf notice);

  /** What a member has submitted, if that is in flight. */
  Optional<Command.Submit> submissionOf(long post);

  /** Tells a member that its own message cannot move. */
  void tellWaiting(long post, Wait reason);

  /**
   * Names the monitor of a member's own message that is about to be settled. It may have left since
   * its verdict.
   */
  void nameMonitor(long post, @Nullable String monitor);

  /** Keeps the verdict that proved a violation, for the outcome of a member's own message. */
  void keepProof(long post, Signed verdict);
}
