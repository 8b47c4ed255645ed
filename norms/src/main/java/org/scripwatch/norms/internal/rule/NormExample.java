package org.scripwatch.norms.internal.rule;

import static java.util.Map.entry;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Values;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.source.Items;

/**
 * A finished exchange that a norm carries, to show what it means.
 *
 * @param breaks whether it must break the norm, or else must pass
 * @param conversations the conversation of each message
 */
public record NormExample(
    String place, boolean breaks, List<Message> messages, List<String> conversations) {
  private static final List<String> KEYS =
      List.of("act", "from", "to", "at", "text", "fields", "conversation");

  /** Those under a norm's key {@code examples}. */
  static List<NormExample> in(Yaml.Mapping norm) {
    return norm.find("examples").map(Yaml::list).orElse(List.of()).stream()
        .map(NormExample::read)
        .toList();
  }

  /**
   * The rulings of one norm that are violations or breaches.
   *
   * @param content gives a message the fields that the service would find in its text
   */
  public List<Ruling> faults(RuleSet rules, Rule rule, UnaryOperator<Message> content) {
    List<Ruling> faults = new ArrayList<>();
    rules.check(
        new Transcript(
            messages.stream().map(content).map(rules.extracts()::addTo).toList(),
            index -> conversations.indexOf(conversations.get(index)),
            Remarks.NONE,
            index -> false),
        Long.MAX_VALUE,
        ruling -> {
          if (ruling.norm().equals(rule.id()) && Rule.isBroken(ruling.status())) {
            faults.add(ruling);
          }
        });
    return faults;
  }

  private static NormExample read(Yaml node) {
    Yaml.Mapping keys = node.mapping(List.of("pass", "break"));
    if (keys.entries().size() != 1) {
      throw node.error("an example has one of pass and break, with a list of messages or a text");
    }
    boolean breaks = keys.find("break").isPresent();
    Yaml body = keys.get(breaks ? "break" : "pass");
    if (body instanceof Yaml.Scalar post) {
      return new NormExample(
          node.place(),
          breaks,
          List.of(
              new Message(
                  "inform", Party.UNKNOWN, List.of(), Instant.EPOCH, post.text(), Map.of())),
          List.of(""));
    } else if (body.list().isEmpty()) {
      throw body.error(
          "this example has no message; give it one, such as {act: cfp, from: cafe, to: mill}");
    }
    List<Message> messages = new ArrayList<>();
    List<String> conversations = new ArrayList<>();
    for (Yaml item : body.list()) {
      Yaml.Mapping parts = item.mapping(KEYS);
      messages.add(
          message(
              parts,
              messages.isEmpty() ? Instant.EPOCH : messages.get(messages.size() - 1).time()));
      conversations.add(parts.find("conversation").map(Yaml::text).orElse(""));
    }
    return new NormExample(node.place(), breaks, messages, conversations);
  }

  private static Message message(Yaml.Mapping parts, Instant last) {
    Instant time = parts.find("at").map(at -> timeOf(at, last)).orElse(last);
    Map<String, String> fields = new HashMap<>(Map.of(FieldTypes.TIME_FIELD, time.toString()));
    parts
        .find("fields")
        .ifPresent(
            node -> {
              if (!(node instanceof Yaml.Mapping given)) {
                throw node.error("expected fields with their values, as in fields: {price: 8}");
              }
              given.entries().forEach((name, entry) -> fields.put(name, entry.value().text()));
            });
    return new Message(
        parts.get("act").text(),
        parts.find("from").map(Yaml::text).orElse(Party.UNKNOWN),
        parts.find("to").map(names -> Items.words(names, "a receiver")).orElse(List.of()),
        time,
        parts.find("text").map(Yaml::text).orElse(""),
        fields);
  }

  private static Instant timeOf(Yaml at, Instant last) {
    String text = at.text().strip();
    return (text.matches("0[a-z]{0,2}") ? Optional.of(Duration.ZERO) : Values.duration(text))
        .map(Instant.EPOCH::plus)
        .filter(time -> !time.isBefore(last))
        .orElseThrow(
            () ->
                at.error(
                    "at is the time since the example's start, such as 500ms or 3s, and no earlier than that of the message before; found '"
                        + text
                        + "'"));
  }
}
