package org.scripwatch.bank.internal.state.conversation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.check.Examination;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.input.BadInputException;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.scrip.internal.rules.CheckId;
import org.scripwatch.scrip.internal.rules.Event;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The rules for a community's messages, which differ between ledger formats 2 and 3. */
public interface Conversations {
  /** Refuses norms that a community of this kind could not apply in full. */
  static void requireUsable(Norms norms, boolean takesMessages, boolean live) {
    for (Rule rule : Rules.of(norms).all()) {
      if (!takesMessages && rule.needsConversation()) {
        throw new BadInputException(
            rule.place(),
            "'%s' is about messages, and this community takes only posts; %s"
                .formatted(
                    rule.id(),
                    live
                        ? "found a new one with these norms"
                        : "give --messages in place of --posts"));
      } else if (live
          && rule instanceof Expectation obligation
          && obligation.withinMillis().isEmpty()) {
        throw new BadInputException(
            rule.place(),
            "'%s' needs within, since a live community has no end at which to check it"
                .formatted(rule.id()));
      }
    }
  }

  /** Takes a member's message, which has been filed under the rulebook's next number. */
  void record(long post, int sender, Signed entry);

  /** Counts a banker's vote on the time, and says whether it had an effect. */
  boolean vote(int seat, Command.Clock vote, Council council);

  /** Takes the operator's next piece of the community before, and says whether it had an effect. */
  boolean carryOver(Signed piece);

  /** What a check is about, unless that is a plain post. */
  Optional<Examination> examination(CheckId check);

  /** Takes an event of the rulebook's, and gives what of it is left for the notices of posts. */
  Optional<Event> note(Event event);

  /**
   * Starts whatever can start now. It follows every command, since events may not call the
   * rulebook.
   */
  void proceed();

  /** Does what waits for the end of a block. */
  void closeBlock(boolean isDrawing);

  /**
   * Drops a message's text and fields if it is remembered; false if a check needs them just now.
   */
  boolean erase(long post);

  /** Who sent a message, if it has no outcome yet. */
  Optional<String> senderOfUnsettled(long post);

  /** The bankers' time, to read. */
  LedgerClock clock();

  /** The time after which bankers should vote on it: at once, at the next deadline, or never. */
  long nextVote();

  /** What lies ahead, to read. */
  UpcomingObligations upcoming();

  /** What a restored community takes over. */
  Bequest bequest();

  /** How many breaches are on record, for each norm that has any. */
  Map<String, Long> breaches();

  /** How many deadline checks have been started. */
  long deadlineChecks();

  /** How much of the traffic was really judged. */
  Coverage coverage();

  /** Whether a remembered message is erased ahead of its decree, which only a replay can meet. */
  boolean lacksTexts();

  /** Adds its own state to the rest of the bank's, and freezes the whole. */
  StateImage image(StateWriter out, List<HashedText> bulk);

  /** Takes on its part of a state that {@link #image} gave. */
  void readFrom(StateReader in, StateImage image);
}
