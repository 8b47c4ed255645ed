package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.conversation.Posts;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.rules.CheckId;

/** Puts together what each check sees. */
final class Transcripts {
  private final ConversationStore store;
  private final Windows windows;
  private final Epochs epochs;
  private final Posts posts;
  private final boolean canErase;

  Transcripts(
      ConversationStore store, Windows windows, Epochs epochs, Posts posts, boolean canErase) {
    this.store = store;
    this.windows = windows;
    this.epochs = epochs;
    this.posts = posts;
    this.canErase = canErase;
  }

  /** The message that a check is about. */
  Remembered subjectOf(CheckId check) {
    return store.message(check instanceof CheckId.OfPost own ? own.post() : dueIn(check).post());
  }

  Examination examination(CheckId check) {
    Remembered subject = subjectOf(check);
    NavigableMap<Long, Remembered> all = store.conversationOf(subject.post).messages;
    Obligation due = check instanceof CheckId.OfPost ? null : dueIn(check);
    List<Remembered> seen =
        inOrder(
            subject,
            due == null ? windows.seenWith(subject, all) : windows.seenWith(subject, due, all));
    return new TranscriptCheck(
        subject,
        seen,
        request(subject.post, due, seen),
        epochs.normsFor(subject.post),
        posts,
        canErase);
  }

  private Obligation dueIn(CheckId check) {
    return store.checkedIn(check.code());
  }

  /** Whether an obligation would be breached if no further message were settled. */
  boolean isUnmet(Obligation obligation) {
    Remembered opener = store.message(obligation.post());
    List<Remembered> settled =
        inOrder(
            opener,
            windows
                .seenWith(opener, obligation, store.conversationOf(opener.post).messages)
                .filter(message -> message.stage == Remembered.Stage.SETTLED));
    try {
      return request(opener.post, obligation, settled)
              .judge(0, epochs.normsFor(opener.post))
              .violation()
          != null;
    } catch (BadInputException customConditionFailed) {
      // No accusation would hold either.
      return false;
    }
  }

  private static List<Remembered> inOrder(Remembered subject, Stream<Remembered> others) {
    return Stream.concat(others, Stream.of(subject))
        .sorted(Comparator.comparingLong(message -> message.post))
        .toList();
  }

  private CheckRequest request(long subject, @Nullable Obligation due, List<Remembered> seen) {
    RuleSet rules = windows.rulesFor(subject);
    List<Long> posts = seen.stream().map(message -> message.post).toList();
    return new CheckRequest(
        posts,
        seen.stream().map(message -> message.asSeenBy(rules, message.post == subject)).toList(),
        posts.indexOf(subject),
        due == null ? null : new CheckRequest.Due(due.norm(), due.receiver(), due.deadline()));
  }
}
