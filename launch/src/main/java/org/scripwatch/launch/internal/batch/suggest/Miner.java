package org.scripwatch.launch.internal.batch.suggest;

import java.util.List;
import org.scripwatch.conversation.Message;

/** Looks for norms of some kinds. */
interface Miner {
  /** Takes a conversation, by time and with its acts in their one spelling. */
  void add(List<Message> conversation);

  /** For each kind, what held in about this share of the cases. The checker has the last word. */
  List<List<Candidate>> candidates(double support);
}
