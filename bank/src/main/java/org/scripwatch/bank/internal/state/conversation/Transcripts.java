package org.scripwatch.bank.internal.state.conversation;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.internal.RuleSet;

/** Gives a hired monitor its transcript, and verifies its accusation against the same one. */
public final class Transcripts {
  private final ConversationStore store;
  private final Windows windows;
  private final Epochs epochs;
  private final boolean canErase;

  Transcripts(ConversationStore store, Windows windows, Epochs epochs, boolean canErase) {
    this.store = store;
    this.windows = windows;
    this.epochs = epochs;
    this.canErase = canErase;
  }

  /** The number of the message that a check is about. */
  public long subjectOf(long check) {
    return check < 0 ? store.checkedIn(check).post() : check;
  }

  /** Who sent that message. */
  public String senderOf(long check) {
    return store.message(subjectOf(check)).sender;
  }

  /** Whether a replay lacks an erased text that the monitor of this check saw. */
  public boolean lacksText(long check) {
    return store.lacksTexts() && seenIn(check).stream().anyMatch(Remembered::lacksText);
  }

  /** Whether a monitor's evidence holds, be it of something that was sent or of its absence. */
  public boolean verifies(long check, Command.Verdict accusation) {
    return request(check, seenIn(check)).verifies(accusation, epochs.normsFor(subjectOf(check)));
  }

  /** The notice for a hired monitor. Its salt is lost as soon as any message in it is erased. */
  NoticeTree.Leaf hire(String monitor, long call, long check) {
    List<Remembered> seen = seenIn(check);
    Notice notice = new Notice.Hired(monitor, call, subjectOf(check), "", request(check, seen));
    if (seen.stream().anyMatch(Remembered::lacksText)) {
      return new NoticeTree.Leaf(notice, null, true);
    }
    Object[] salts = seen.stream().flatMap(message -> Stream.ofNullable(message.salt)).toArray();
    return new NoticeTree.Leaf(
        notice, canErase && salts.length > 0 ? Hash.of(Line.of(salts)) : null, false);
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

  private List<Remembered> seenIn(long check) {
    Remembered subject = store.message(subjectOf(check));
    NavigableMap<Long, Remembered> all = store.conversationOf(subject.post).messages;
    Stream<Remembered> others =
        check < 0
            ? windows.seenWith(subject, store.checkedIn(check), all)
            : windows.seenWith(subject, all);
    return inOrder(subject, others);
  }

  private static List<Remembered> inOrder(Remembered subject, Stream<Remembered> others) {
    return Stream.concat(others, Stream.of(subject))
        .sorted(Comparator.comparingLong(message -> message.post))
        .toList();
  }

  private CheckRequest request(long check, List<Remembered> seen) {
    return request(subjectOf(check), check < 0 ? store.checkedIn(check) : null, seen);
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
