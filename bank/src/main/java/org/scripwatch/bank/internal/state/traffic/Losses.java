package org.scripwatch.bank.internal.state.traffic;

import java.util.List;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.rule.Concern;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Remembers what was dropped or erased while a norm could still have looked for it, so that no
 * finding rests on its absence.
 */
final class Losses {
  /** No conversation's id starts like this, and one that did would only add doubt. */
  private static final String ANYWHERE = "\0";

  final IncompleteConversations incomplete;

  /**
   * A {@code since} looks beyond the time for which the filter remembers, so these two never age.
   */
  private final Latest forgotten = new Latest();

  private final Latest erased = new Latest();

  private static final class Latest {
    long post;
    long time = Long.MIN_VALUE;

    void note(KeptMessage message) {
      post = Math.max(post, message.post);
      time = Math.max(time, message.time);
    }

    boolean isAfter(long earlierPost, long earlierTime) {
      return post > earlierPost && time >= earlierTime;
    }
  }

  Losses(Rows rows) {
    incomplete = new IncompleteConversations(rows);
  }

  /** Takes a message with what today's norms have to do with it. */
  void note(KeptMessage message, Concern today) {
    incomplete.add(message.conversation.id);
    if (today.isFoundBy(Search::isWide) || message.concern.isFoundBy(Search::isWide)) {
      incomplete.add(ANYWHERE);
      incomplete.add(ANYWHERE + message.sender());
      message.receivers().forEach(receiver -> incomplete.add(ANYWHERE + receiver));
    }
  }

  /** A message that a {@code since} still needs is dropped. */
  void noteForgottenForGood(KeptMessage message) {
    forgotten.note(message);
  }

  /** Such a message has lost its fields. */
  void noteErasedForGood(KeptMessage message) {
    erased.note(message);
  }

  /** Whether a search may lack a recent message. */
  boolean mayLack(Search search, KeptMessage subject, String receiver) {
    return incomplete.mayInclude(
        search.isWide()
            ? ANYWHERE + search.party(subject.sender(), receiver).orElse("")
            : subject.conversation.id);
  }

  /** Whether a lasting search may lack one after this post and this time. */
  boolean mayLackForGood(long post, long time, boolean readsContent) {
    return forgotten.isAfter(post, time) || (readsContent && erased.isAfter(post, time));
  }

  void writeTo(StateWriter out) {
    incomplete.writeTo(
        out.number(forgotten.post).number(forgotten.time).number(erased.post).number(erased.time));
  }

  void readFrom(StateReader in) {
    for (Latest latest : List.of(forgotten, erased)) {
      latest.post = in.number();
      latest.time = in.number();
    }
    incomplete.readFrom(in);
  }
}
