package org.scripwatch.bank.internal.state.conversation;

import java.util.List;
import java.util.OptionalLong;

/** What lies ahead in the conversations, for people to read. The rules never use it. */
public interface UpcomingObligations {
  /**
   * An obligation that is not met so far.
   *
   * @param post the settled message that opened it
   * @param receivers the one for whom the norm is judged; if it does not mention the receiver, all
   * @param millisLeft until it falls due; 0 once it has
   * @param deadline in epoch milliseconds, if it runs by a container's clock
   */
  record Unmet(
      String conversation,
      long post,
      String norm,
      String sender,
      List<String> receivers,
      long millisLeft,
      OptionalLong deadline) {}

  /** How many conversations are remembered. */
  int conversations();

  /** How many obligations have yet to be checked, whether or not they were met. */
  int deadlines();

  /**
   * Of so many obligations that are checked next, those that no settled message has met.
   *
   * @param stopwatch the banker's, which the ledger's time takes up at each move
   */
  List<Unmet> unmetAmongNext(int examined, long stopwatch);
}
