package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What makes a submission a message of a conversation, and not a plain post. */
public record MessageDetails(
    String conversation,
    String act,
    List<String> receivers,
    Map<String, String> fields,
    Placement placement) {
  /**
   * Where a message belongs among the others.
   *
   * @param afterSender with {@code afterSequence}, a message that must be recorded first; empty for
   *     none
   * @param heard the sequence number of the last own submission whose outcome the sender knew. It
   *     shows the bank where a backlog ends.
   * @param time its time in a file, in epoch milliseconds; a live bank ignores it
   * @param closes whether it is the last message of a file that is complete
   */
  public record Placement(
      String afterSender, long afterSequence, long heard, long time, boolean closes) {
    /** Of a live message that answers nothing. */
    public static final Placement ANYWHERE = new Placement("", 0, 0, 0, false);
  }

  /** Puts the fields in one order, and lists each receiver once. */
  public MessageDetails {
    receivers = List.copyOf(new LinkedHashSet<>(receivers));
    fields = Collections.unmodifiableMap(new TreeMap<>(fields));
  }

  /** The same message, from a sender who has heard the outcome with this sequence number. */
  public MessageDetails having(long heard) {
    return new MessageDetails(
        conversation,
        act,
        receivers,
        fields,
        new Placement(
            placement.afterSender,
            placement.afterSequence,
            heard,
            placement.time,
            placement.closes));
  }

  /** The same message, naming none that must be recorded first. */
  public MessageDetails placedAnywhere() {
    return new MessageDetails(conversation, act, receivers, fields, Placement.ANYWHERE)
        .having(placement.heard);
  }

  MessageDetails withoutFields() {
    return new MessageDetails(conversation, act, receivers, Map.of(), placement);
  }

  static MessageDetails read(Line line) {
    return new MessageDetails(
        line.text(),
        line.text(),
        line.list(line::text),
        line.map(),
        new Placement(line.text(), line.number(), line.number(), line.number(), line.flag()));
  }

  List<Object> parts() {
    List<Object> parts = new ArrayList<>(List.of(conversation, act));
    parts.addAll(Line.counted(receivers));
    parts.addAll(Line.counted(fields));
    parts.addAll(
        List.of(
            placement.afterSender,
            placement.afterSequence,
            placement.heard,
            placement.time,
            placement.closes));
    return parts;
  }
}
