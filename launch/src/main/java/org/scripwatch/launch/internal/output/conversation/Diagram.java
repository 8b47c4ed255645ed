package org.scripwatch.launch.internal.output.conversation;

import java.util.List;
import org.scripwatch.bank.internal.storage.PastFinding;
import org.scripwatch.bank.internal.storage.PastPost;

/**
 * A conversation as a sequence diagram, for the shared {@code diagram} template. Time runs down,
 * and each message has its content and its findings beside its arrow.
 *
 * @param notes those after the last message
 */
public record Diagram(List<Lifeline> lifelines, List<Step> steps, List<Note> notes) {
  /** A party's line. */
  public record Lifeline(String x, Link party) {}

  /** Points from the sender's line to {@code tip}; its head reaches back by {@code back}. */
  public record Arrow(String tip, int back) {}

  /** A message's arrows, and where its act stands. */
  public record Drawing(
      String start, List<Arrow> arrows, String caption, String anchor, int shift) {}

  /** A deadline, or messages that are left out. Its kind is a class of the style sheet. */
  public record Note(String kind, String offset, String words) {}

  /**
   * A message.
   *
   * @param notes those before it
   * @param marks what it has to do with findings, as classes of the style sheet
   * @param remarks the same in words, for a finding on another message
   * @param offset its time, from the first message
   */
  public record Step(
      List<Note> notes,
      String marks,
      List<String> remarks,
      String offset,
      Drawing drawing,
      Reading.Shown post,
      List<Reading.Found> findings,
      String moreFindings) {}

  /**
   * Draws a conversation's messages in their order. Of more than {@code most}, it keeps those in
   * and around findings.
   */
  public static Diagram of(
      List<PastPost> messages, List<PastFinding> findings, Reading reading, int most) {
    return new Layout(messages, findings, reading, most).draw();
  }
}
