package org.scripwatch.bank.internal.outbox;

import java.util.Optional;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.Seal;

/** What the service tells the receiver's container about a message. No agent sees it. */
public sealed interface Stamp {
  /** The bank's name for the message's conversation; empty for a substitute. */
  String conversation();

  /** As it travels. */
  String line();

  /** Reads what {@link #line} wrote; empty for anything else. */
  static Optional<Stamp> parse(String text) {
    try {
      Line line = Line.read(text);
      return Optional.ofNullable(
          switch (line.text()) {
            case "recorded" -> new Recorded(line.text(), OutboxId.read(line), line.number());
            case "own" -> new Own(line.text(), line.number(), line.text());
            case "sealed" ->
                new Sealed(
                    line.text(),
                    Notice.Decided.parse(line.text()),
                    new Seal(line.text()),
                    line.text(),
                    line.number(),
                    line.flag(),
                    line.count());
            default -> null;
          });
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  /**
   * Names the entry that the message's delivery must follow. It proves nothing.
   *
   * @param sequence that of the message or of the gap that covers it; 0 if there is none to name
   */
  record Recorded(String conversation, OutboxId outbox, long sequence) implements Stamp {
    /**
     * Refuses a name that the bank would refuse, since that would stop the outbox that quotes it.
     */
    public Recorded {
      if (!Limits.isName(outbox.node())) {
        throw new IllegalArgumentException("no node has this name");
      }
    }

    @Override
    public String line() {
      return Line.of("recorded", conversation, outbox.line(), sequence);
    }
  }

  /**
   * From a container to itself, which needs no seal for what it has released.
   *
   * @param sequence 0 for a substitute
   * @param token what only that container can work out from the sequence number
   */
  record Own(String conversation, long sequence, String token) implements Stamp {
    @Override
    public String line() {
      return Line.of("own", conversation, sequence, token);
    }
  }

  /**
   * The bank's word on a message, and what it takes to rebuild that message's entry.
   *
   * @param part 0 for the message itself; its substitutes count from 1
   */
  record Sealed(
      String conversation,
      Notice.Decided outcome,
      Seal seal,
      String salt,
      long time,
      boolean toAll,
      int part)
      implements Stamp {
    @Override
    public String line() {
      return Line.of("sealed", conversation, outcome.line(), seal.text(), salt, time, toAll, part);
    }
  }
}
