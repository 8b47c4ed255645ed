package org.scripwatch.norms.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.internal.Values;
import org.scripwatch.input.internal.Words;
import org.scripwatch.input.internal.Yaml;

/** Says which messages fit, in relation to the message that is judged. */
final class MessagePattern {
  static final List<String> KEYS = List.of("act", "role", "from", "to", "same", "where");

  /** One of the two ends of the judged message. */
  enum Party {
    SENDER,
    RECEIVER
  }

  private final Yaml.Mapping keys;
  private final Acts acts;
  private final Predicate<String> hasRole;
  private final @Nullable Party from;
  private final @Nullable Party to;
  private final List<String> same;
  private final @Nullable Where where;
  private final OptionalLong withinMillis;

  /** Reads a pattern that may also have the further keys. */
  MessagePattern(Yaml node, Roles roles, String... further) {
    keys = node.mapping(Stream.concat(KEYS.stream(), Stream.of(further)).toList());
    acts =
        keys.find("act")
            .map(
                act ->
                    new Acts(words(act, "an act").stream().map(Acts::canonical).collect(toSet())))
            .orElse(Acts.ANY);
    hasRole = keys.find("role").map(roles::test).orElse(sender -> true);
    from = keys.find("from").map(MessagePattern::party).orElse(null);
    to = keys.find("to").map(MessagePattern::party).orElse(null);
    same = keys.find("same").map(fields -> words(fields, "a field's name")).orElse(List.of());
    where = keys.find("where").map(expression -> new Where(expression)).orElse(null);
    withinMillis = keys.find("within").stream().mapToLong(MessagePattern::millis).findFirst();
  }

  /** One word, or a list of them. */
  static List<String> words(Yaml node, String what) {
    List<Yaml> items = node instanceof Yaml.Scalar ? List.of(node) : node.list();
    if (items.isEmpty() || items.stream().anyMatch(item -> item.text().isBlank())) {
      throw node.error("expected " + what + ", or a list of them, but something is empty");
    }
    return items.stream().map(Yaml::text).toList();
  }

  private static Party party(Yaml node) {
    return Words.parse(Party.class, node.text())
        .orElseThrow(
            () ->
                node.error(
                    "expected sender or receiver but found '%s'; to name agents, give them a role"
                        .formatted(node.text())));
  }

  private static long millis(Yaml node) {
    return Values.duration(node.text().strip())
        .map(Duration::toMillis)
        .filter(millis -> millis > 0)
        .orElseThrow(
            () ->
                node.error(
                    "within must be a duration such as 500ms, 30s, 5m, 2h or 7d, from 1ms to 290 years, not '%s'"
                        .formatted(node.text())));
  }

  Yaml.Mapping keys() {
    return keys;
  }

  Acts acts() {
    return acts;
  }

  /** Who must have sent a message that fits, if the pattern says. */
  Optional<Party> from() {
    return Optional.ofNullable(from);
  }

  OptionalLong withinMillis() {
    return withinMillis;
  }

  boolean mentionsReceiver() {
    return from == Party.RECEIVER || to == Party.RECEIVER;
  }

  boolean hasRole(String sender) {
    return hasRole.test(sender);
  }

  boolean hasWhere() {
    return where != null;
  }

  @Nullable List<Object> sameValues(Map<String, String> fields) {
    List<Object> values = new ArrayList<>(same.size());
    for (String field : same) {
      String value = fields.get(field);
      if (value == null) {
        return null;
      }
      values.add(FieldValues.exact(value));
    }
    return values;
  }

  boolean fitsParties(
      String sender, String receiver, String otherSender, List<String> otherReceivers) {
    return (from == null || otherSender.equals(from == Party.SENDER ? sender : receiver))
        && (to == null || otherReceivers.contains(to == Party.SENDER ? sender : receiver))
        && hasRole.test(otherSender);
  }

  Stream<String> fields() {
    return Stream.concat(same.stream(), where == null ? Stream.empty() : where.fields().stream());
  }

  /** Whether a message fits. The index gives the same answers faster. */
  boolean fits(Judged judged, int other) {
    return keysOf(judged.transcript(), other).contains(keyFor(judged))
        && holdsBetween(judged, other);
  }

  /**
   * The keys under which the index files a message: none if it cannot fit whatever is judged, and
   * one for each receiver if the pattern asks whom it went to.
   */
  List<List<Object>> keysOf(Transcript transcript, int index) {
    if (!acts.includes(transcript.act(index))) {
      return List.of();
    }
    Message message = transcript.get(index);
    if (!hasRole.test(message.sender())
        || !message.fields().keySet().containsAll(same)
        || (where != null && !where.readsThis() && !transcript.holds(where, index, index))) {
      return List.of();
    }
    String sender = from == null ? "" : message.sender();
    return (to == null ? List.of("") : message.receivers())
        .stream().map(receiver -> key(sender, receiver, message)).toList();
  }

  /** The key under which the candidates for a judged message are filed. */
  List<Object> keyFor(Judged judged) {
    return judged.message().fields().keySet().containsAll(same)
        ? key(judged.name(from), judged.name(to), judged.message())
        : List.of();
  }

  /** The part of the pattern that no key can stand for. */
  boolean holdsBetween(Judged judged, int candidate) {
    return where == null
        || !where.readsThis()
        || judged.transcript().holds(where, judged.index(), candidate);
  }

  private List<Object> key(String sender, String receiver, Message message) {
    List<Object> key = new ArrayList<>(List.of(sender, receiver));
    same.forEach(field -> key.add(FieldValues.exact(requireNonNull(message.fields().get(field)))));
    return key;
  }

  String definition() {
    return keys.entries().keySet().stream()
        .sorted()
        .map(key -> Json.string(key) + ": " + Argument.definition(keys.get(key)))
        .collect(joining(", ", "{", "}"));
  }
}
