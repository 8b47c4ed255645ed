package org.scripwatch.bank.internal.faults;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.outbox.MessageDraft;
import org.scripwatch.bank.internal.outbox.Rejection;
import org.scripwatch.conversation.Message;

/** One message of a scripted agent, and all that really happened to it. */
final class Letter {
  /** What became of one receiver's copy. */
  static final class Fate {
    /** By the clock of the receiver's container; -1 until it has arrived. */
    long arrivedAt = -1;

    /** Why its sender was told that it is not delivered. */
    @Nullable Rejection rejection;

    /** Whether a container died with it, or was down when it came. */
    boolean diedOnItsWay;

    @Override
    public String toString() {
      return rejection != null
          ? "turned back"
          : arrivedAt >= 0 ? "arrived at " + arrivedAt : diedOnItsWay ? "died" : "under way";
    }

    boolean hasEnded() {
      return arrivedAt >= 0 || rejection != null || diedOnItsWay;
    }
  }

  /** An act that the norms leave out. */
  static final String CHAT = "chat";

  final int number;
  final String conversation;
  final String act;
  final String sender;
  final int price;
  final Map<String, Fate> fates = new LinkedHashMap<>();

  /** When its agent wants to send it, by the network's clock. */
  final long due;

  /**
   * By its container's clock, when its agent would have sent it had the service not kept it
   * waiting; or -1.
   */
  long triedAt = -1;

  /** Its place among all that were sent; -1 until it is. */
  int place = -1;

  /** Whether the machine lost its power before the bank had settled it. */
  boolean metPowerCut;

  /** The size of its text, beyond the usual. */
  int padding;

  /** Whether it goes in a conversation of its own, and names its deal in a field. */
  boolean isScattered;

  Letter(
      int number,
      String conversation,
      String act,
      String sender,
      List<String> receivers,
      int price,
      long due) {
    this.number = number;
    this.conversation = conversation;
    this.act = act;
    this.sender = sender;
    this.price = price;
    this.due = due;
    receivers.forEach(receiver -> fates.put(receiver, new Fate()));
  }

  static int numberIn(String text) {
    return Integer.parseInt(text.substring("letter-".length(), text.indexOf('.')));
  }

  /** Its conversation's id as it is sent. */
  String id() {
    return isScattered ? "own-" + number : conversation;
  }

  boolean isSent() {
    return place >= 0;
  }

  boolean isGoverned() {
    return !act.equals(CHAT);
  }

  String text() {
    return "letter-" + number + "." + "x".repeat(padding);
  }

  List<String> receivers() {
    return List.copyOf(fates.keySet());
  }

  MessageDraft draft(List<String> receivers, boolean toAll, String salt) {
    return MessageDraft.of(
        sender, receivers, toAll, id(), new MessageDraft.Content(act, text(), fields()), salt);
  }

  Message message(List<String> receivers, long time) {
    return new Message(act, sender, receivers, Instant.ofEpochMilli(time), text(), fields());
  }

  private Map<String, String> fields() {
    return isScattered
        ? Map.of(
            "price",
            "" + price,
            "deal",
            conversation,
            "one",
            "1",
            "allowed",
            "" + Traders.WITHIN_MILLIS)
        : Map.of("price", "" + price);
  }

  @Override
  public String toString() {
    return "letter %d (%s %d from %s to %s in %s, tried at %d)"
        .formatted(number, act, price, sender, fates, conversation, triedAt);
  }
}
