package org.scripwatch.bank.internal.state.protocol;

import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Words;

/** Something that a container saw, at its place in that container's outbox. */
public sealed interface OutboxEntry
    permits SentMessage,
        OutboxEntry.Delivered,
        OutboxEntry.Gap,
        OutboxEntry.Opened,
        OutboxEntry.Stopped {
  /** When, by the container's clock, in epoch milliseconds. */
  long time();

  /** Its kind and its fields. */
  String line();

  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  static OutboxEntry read(Line line) {
    int start = line.place();
    String kind = line.text();
    return switch (kind) {
      case "sent" -> SentMessage.read(line, start);
      case "got" -> new Delivered(line.number(), null, line.number(), line.text());
      case "got-from" ->
          new Delivered(line.number(), OutboxId.read(line), line.number(), line.text());
      case "gap" ->
          new Gap(
              line.number(),
              Words.parse(Gap.Cause.class, line.text()).orElseThrow(IllegalArgumentException::new),
              line.text(),
              line.count());
      case "opened" -> new Opened(line.number(), line.number(), line.text());
      case "stopped" -> new Stopped(line.number(), line.flag());
      default -> throw new IllegalArgumentException("no entry of an outbox is called " + kind);
    };
  }

  /**
   * A message has reached an agent of this container.
   *
   * @param origin with {@code sequence}, the entry that sent it; null for this very outbox
   */
  record Delivered(long time, @Nullable OutboxId origin, long sequence, String receiver)
      implements OutboxEntry {
    @Override
    public String line() {
      return origin == null
          ? Line.of("got", time, sequence, receiver)
          : Line.of("got-from", time, origin.line(), sequence, receiver);
    }
  }

  /**
   * The outbox does not tell all that happened, from this time and for {@link #MILLIS} more.
   *
   * @param agent whom it concerns; empty for all
   * @param missed how many messages have gone unrecorded since the last such entry
   */
  record Gap(long time, Cause cause, String agent, int missed) implements OutboxEntry {
    /** How long one entry lasts. A longer gap takes several. */
    public static final long MILLIS = 1000;

    /** Why it does not. */
    public enum Cause {
      /** Messages were delivered without a record. */
      LOST,
      /** Messages were turned back, so an answer may have failed through no fault of its sender. */
      REFUSED,
      /** The service kept the agent waiting. */
      SLOWED,
      /** The agent has moved to another container. */
      MOVED
    }

    @Override
    public String line() {
      return Line.of("gap", time, Words.of(cause), agent, missed);
    }
  }

  /**
   * A container has started on this outbox. Only this entry may skip sequence numbers.
   *
   * @param previous the entry that the bank must have first, or 0
   * @param container its name in JADE
   */
  record Opened(long time, long previous, String container) implements OutboxEntry {
    @Override
    public String line() {
      return Line.of("opened", time, previous, container);
    }
  }

  /**
   * The container has ended.
   *
   * @param isClean whether it wrote this itself, so that nothing can be missing before it
   */
  record Stopped(long time, boolean isClean) implements OutboxEntry {
    @Override
    public String line() {
      return Line.of("stopped", time, isClean);
    }
  }
}
