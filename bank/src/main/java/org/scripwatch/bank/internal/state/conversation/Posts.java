package org.scripwatch.bank.internal.state.conversation;

import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** What conversations need of the bank's book of posts. */
public interface Posts {
  /** Adds a notice to the block. */
  void tell(NoticeTree.Leaf notice);

  /** Keeps the verdict that proved a violation, for the outcome of a member's own message. */
  void keepProof(long post, Signed verdict);
}
