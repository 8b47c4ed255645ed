package org.scripwatch.bank.internal.state.conversation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * How much of a community's traffic was really judged, and by whom. A dishonest host could hide
 * behind any of these, so they are counted by node. Members' own messages count under an empty
 * name.
 *
 * @param gaps how many entries say that an outbox does not tell all that happened
 * @param undecided how many findings would have rested on something that is not on record
 * @param unjudged how many messages will never be judged: they were not recorded, or have expired
 * @param checks how many checks of either kind have ended
 * @param checksAtHome how many of those a member of the messages' own node made
 * @param findings how many of them proved something
 * @param forgotten how many messages were dropped while a norm could still have looked at them
 */
public record Coverage(
    Map<String, Long> gaps,
    Map<String, Long> undecided,
    Map<String, Long> unjudged,
    long checks,
    long checksAtHome,
    long findings,
    long forgotten) {
  /** That of a community without outboxes or assignments. */
  public static final Coverage NONE = new Coverage(Map.of(), Map.of(), Map.of(), 0, 0, 0, 0);

  private static final int ENOUGH_CHECKS = 1000;

  /**
   * Whether findings are so much rarer than the design assumes that a check earns next to nothing.
   */
  public boolean earnsLittle(double badRate) {
    return checks >= ENOUGH_CHECKS && findings < checks * badRate / 10;
  }

  /** Reads what {@link #line} wrote. */
  public static Coverage parse(String text) {
    Line in = Line.read(text);
    return new Coverage(
        in.counts(), in.counts(), in.counts(), in.number(), in.number(), in.number(), in.number());
  }

  /** All of it. */
  public String line() {
    List<Object> fields = new ArrayList<>();
    Stream.of(gaps, undecided, unjudged).map(Line::counted).forEach(fields::addAll);
    Collections.addAll(fields, checks, checksAtHome, findings, forgotten);
    return Line.of(fields.toArray());
  }
}
