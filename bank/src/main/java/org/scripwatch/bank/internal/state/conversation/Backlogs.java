package org.scripwatch.bank.internal.state.conversation;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * Tells which members may still hold messages that they could not submit, after an outage or
 * because they had too many in flight. An answer may be among those, so their deadlines wait.
 */
public final class Backlogs {
  /**
   * Longer than a member ever waits before it sends again. One that is silent so long has no more.
   */
  static final long SILENCE_MILLIS = 20_000;

  /**
   * A member's backlog.
   *
   * @param first its first message to be recorded since then. Whatever it signs after hearing that
   *     one's outcome is new, so the backlog ends there.
   * @param until when its silence will show that the backlog is over
   */
  private record Backlog(long first, long until, boolean isOver) {}

  private final SortedMap<String, Backlog> members = new TreeMap<>();

  /** Until then, a member that has not been heard may have a backlog. */
  private long graceUntil = -1;

  /** Follows each move of the clock. */
  public void advance(LedgerClock clock) {
    if (clock.resumedAt() >= 0 && clock.resumedAt() + SILENCE_MILLIS > graceUntil) {
      graceUntil = clock.resumedAt() + SILENCE_MILLIS;
      members.clear();
    }
    members.values().removeIf(backlog -> clock.now() > Math.max(backlog.until(), graceUntil));
  }

  /** Notes a message as it gets its time, and whether its sender can submit no more just now. */
  public void note(String sender, Command.Submit message, long now, boolean isFull) {
    Backlog known = members.get(sender);
    long sequence = message.sequence();
    boolean isOver =
        known == null
            ? now > graceUntil
            : known.isOver()
                || requireNonNull(message.message()).placement().heard() >= known.first();
    if (!isOver || isFull) {
      members.put(
          sender,
          new Backlog(
              known == null || isOver ? sequence : known.first(), now + SILENCE_MILLIS, false));
    } else if (known != null) {
      members.put(sender, new Backlog(known.first(), 0, true));
    }
  }

  public boolean mayHaveOne(String member, long now) {
    Backlog known = members.get(member);
    return now <= (known == null ? graceUntil : known.until());
  }

  public void writeTo(StateWriter out) {
    out.number(graceUntil)
        .each(
            members.entrySet(),
            member -> {
              Backlog backlog = member.getValue();
              out.text(Line.of(member.getKey()))
                  .number(backlog.first())
                  .number(backlog.until())
                  .flag(backlog.isOver());
            });
  }

  public void readFrom(StateReader in) {
    graceUntil = in.number();
    in.each(
        () ->
            members.put(
                Line.read(in.text()).text(), new Backlog(in.number(), in.number(), in.flag())));
  }
}
