package org.scripwatch.norms.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.field.Where;
import org.scripwatch.norms.internal.source.Items;

/** Says which messages fit, in relation to the message that is judged. Immutable. */
public final class MessagePattern {
  private static final List<String> KEYS =
      List.of("act", "role", "to-role", "from", "to", "same", "where");

  private final Yaml.Mapping keys;
  private final Declarations declared;
  private final Acts acts;
  private final Predicate<String> hasRole;
  private final @Nullable Predicate<String> hasToRole;
  private final @Nullable Party from;
  private final @Nullable Party to;
  private final List<String> same;
  private final @Nullable Where where;
  private final OptionalLong withinMillis;
  private final boolean isWide;

  private MessagePattern(Yaml.Mapping keys, Declarations declared, boolean isWide) {
    this.keys = keys;
    this.declared = declared;
    this.isWide = isWide;
    declared.version().require(3, keys, "to-role", "conversation", "since", "due");
    acts = Acts.in(keys);
    hasRole = keys.find("role").map(declared.roles()::test).orElse(sender -> true);
    hasToRole = keys.find("to-role").map(declared.roles()::test).orElse(null);
    from = keys.find("from").map(Party::read).orElse(null);
    to = keys.find("to").map(Party::read).orElse(null);
    same = keys.find("same").map(fields -> Items.words(fields, "a field's name")).orElse(List.of());
    where = keys.find("where").map(declared::where).orElse(null);
    withinMillis = Items.within(keys);
  }

  /** Reads a pattern that may also have the further keys. */
  public static MessagePattern read(Yaml node, Declarations declared, String... further) {
    Yaml.Mapping keys = node.mapping(Stream.concat(KEYS.stream(), Stream.of(further)).toList());
    keys.find("conversation")
        .filter(scope -> !scope.text().equals("any"))
        .ifPresent(
            scope -> {
              throw scope.error(
                  "conversation can only be any, not '%s'; without it a pattern sees the judged message's own"
                      .formatted(scope.text()));
            });
    return new MessagePattern(keys, declared, keys.find("conversation").isPresent());
  }

  /**
   * Reads a {@code since}, an {@code until} or a {@code before}, which sees the same conversations
   * as this.
   */
  public MessagePattern beside(Yaml node) {
    if (node instanceof Yaml.Mapping other && other.find("conversation").isPresent()) {
      throw other
          .get("conversation")
          .error(
              "this pattern sees the same conversations as its earlier, total or expect; put conversation: any there");
    }
    return new MessagePattern(node.mapping(KEYS), declared, isWide);
  }

  /** As it is written. */
  public Yaml.Mapping keys() {
    return keys;
  }

  /** The acts that can fit. */
  public Acts acts() {
    return acts;
  }

  /** Who must have sent a message that fits, if the pattern says. */
  public Optional<Party> from() {
    return Optional.ofNullable(from);
  }

  /** Whom it must have gone to, if the pattern says. */
  public Optional<Party> to() {
    return Optional.ofNullable(to);
  }

  /** Its {@code within}. */
  public OptionalLong withinMillis() {
    return withinMillis;
  }

  /** Its {@code where}. */
  public Optional<Where> where() {
    return Optional.ofNullable(where);
  }

  /** Whether it sees every conversation. */
  public boolean isWide() {
    return isWide;
  }

  /** Whether what fits depends on the receiver for whom the message is judged. */
  public boolean mentionsReceiver() {
    return from == Party.RECEIVER || to == Party.RECEIVER;
  }

  /** Whether a sender has its {@code role}, if it has one. */
  public boolean hasRole(String sender) {
    return hasRole.test(sender);
  }

  /** Whether a receiver has its {@code to-role}, if it has one. */
  public boolean hasToRole(String receiver) {
    return hasToRole == null || hasToRole.test(receiver);
  }

  /** The fields that its {@code same} and {@code where} read. */
  public Stream<String> fields() {
    return Stream.concat(same.stream(), where == null ? Stream.empty() : where.fields().stream());
  }

  /** Those for which its {@code where} asks with {@code has}. */
  public Set<String> optionalFields() {
    return where == null ? Set.of() : where.optionalFields();
  }

  /** Whether the judged message itself fits. */
  public boolean fitsItself(Judged judged) {
    Message message = judged.message();
    return acts.includes(judged.transcript().act(judged.index()))
        && hasToRole(judged.receiver())
        && message.fields().keySet().containsAll(same)
        && fitsParties(message.sender(), judged.receiver(), message.sender(), message.receivers())
        && (where == null || judged.transcript().holds(where, judged.index(), judged.index()));
  }

  /** Whether another message fits, wherever it stands. The index gives the same answers faster. */
  public boolean fits(Judged judged, int other) {
    return keysOf(judged.transcript(), other).contains(keyFor(judged))
        && holdsBetween(judged, other);
  }

  /** As JSON. */
  public String definition() {
    return Items.sorted(keys);
  }

  List<String> same() {
    return same;
  }

  boolean hasWhere() {
    return where != null;
  }

  boolean comparesMessages() {
    return where != null && where.readsThis();
  }

  Declarations declared() {
    return declared;
  }

  /** Null if a message lacks one of the {@code same} fields. */
  @Nullable List<Object> sameValues(Map<String, String> fields) {
    List<Object> values = new ArrayList<>(same.size());
    for (String field : same) {
      String value = fields.get(field);
      if (value == null) {
        return null;
      }
      values.add(declared.keyOf(field, value));
    }
    return values;
  }

  boolean fitsParties(
      String sender, String receiver, String otherSender, List<String> otherReceivers) {
    return (from == null || otherSender.equals(from.of(sender, receiver)))
        && (to == null || otherReceivers.contains(to.of(sender, receiver)))
        && !asksForNobody(sender, receiver)
        && fitsRoles(otherSender, otherReceivers);
  }

  /**
   * The keys under which a message is filed, leaving out its conversation and the {@code where}:
   * one for each receiver if the pattern asks whom it went to.
   */
  List<List<Object>> keysOf(String sender, List<String> receivers, Map<String, String> fields) {
    List<Object> values = sameValues(fields);
    if (values == null || !fitsRoles(sender, receivers)) {
      return List.of();
    }
    String first = from == null ? "" : sender;
    return to == null
        ? List.of(List.of(first, "", values))
        : receivers.stream().map(receiver -> List.of(first, receiver, values)).toList();
  }

  /** The same in a transcript: none if the message cannot fit whatever is judged. */
  List<List<Object>> keysOf(Transcript transcript, int index) {
    if (!acts.includes(transcript.act(index))) {
      return List.of();
    }
    Message message = transcript.get(index);
    List<List<Object>> found = keysOf(message.sender(), message.receivers(), message.fields());
    return found.isEmpty()
            || where == null
            || where.readsThis()
            || transcript.holds(where, index, index)
        ? found
        : List.of();
  }

  /**
   * The key under which the candidates for a judged message are filed; empty if nothing can fit.
   */
  List<Object> keyFor(String sender, String receiver, Map<String, String> fields) {
    List<Object> values = sameValues(fields);
    return values == null || asksForNobody(sender, receiver)
        ? List.of()
        : List.of(
            from == null ? "" : from.of(sender, receiver),
            to == null ? "" : to.of(sender, receiver),
            values);
  }

  List<Object> keyFor(Judged judged) {
    return keyFor(judged.message().sender(), judged.receiver(), judged.message().fields());
  }

  /** The part of the pattern that no key can stand for. */
  boolean holdsBetween(Judged judged, int candidate) {
    return where == null
        || !where.readsThis()
        || judged.transcript().holds(where, judged.index(), candidate);
  }

  private boolean fitsRoles(String sender, List<String> receivers) {
    return hasRole.test(sender) && (hasToRole == null || receivers.stream().anyMatch(hasToRole));
  }

  private boolean asksForNobody(String sender, String receiver) {
    return declared.isExact()
        && ((from != null && from.of(sender, receiver).equals(Party.UNKNOWN))
            || (to != null && to.of(sender, receiver).equals(Party.UNKNOWN)));
  }
}
