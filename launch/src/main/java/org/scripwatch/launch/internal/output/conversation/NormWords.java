package org.scripwatch.launch.internal.output.conversation;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.rule.Rule;

/**
 * A norm's clauses in English. They are read from its definition, so what has no words here appears
 * as it is written.
 */
public final class NormWords {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MOST_ITEMS = 5;

  private NormWords() {}

  /** One or two sentences. */
  public static String of(Rule rule) {
    JsonNode norm = parse(rule.definition());
    String subject = rule.needsConversation() ? "message" : "post";
    String demand;
    if (norm.has("expect")) {
      demand =
          answer(norm.get("expect"))
              + (norm.has("before") ? ", before " + other(norm.get("before"), "any message") : "")
              + (norm.has("until")
                  ? ", unless " + other(norm.get("until"), "a message") + " comes first"
                  : "");
    } else if (norm.has("forbid")) {
      demand = "it is forbidden that " + condition(norm.get("forbid"), subject);
    } else {
      demand = "it is required that " + condition(norm.get("require"), subject);
    }
    return (norm.has("when")
            ? "When " + condition(norm.get("when"), subject) + ", " + demand
            : Character.toUpperCase(demand.charAt(0)) + demand.substring(1))
        + "."
        + (norm.has("on-violation") ? " A violation is only flagged." : "")
        + (norm.has("unless")
            ? " This does not apply if " + condition(norm.get("unless"), subject) + "."
            : "");
  }

  /** Its author's words, or else its clauses. */
  public static String briefly(Rule rule) {
    return rule.description().isEmpty() ? of(rule) : rule.description();
  }

  private static JsonNode parse(String definition) {
    try {
      return JSON.readTree(definition);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a norm's definition is JSON", e);
    }
  }

  private static String condition(JsonNode node, String subject) {
    String kind = node.fieldNames().next();
    JsonNode value = node.get(kind);
    return switch (kind) {
      case "message" ->
          "the message "
              + (value.has("act") ? "has the act " + list(value.get("act"), "or") : "has any act")
              + details(value);
      case "earlier" ->
          (value.has("conversation") ? "any conversation has " : "the conversation has ")
              + other(
                  value,
                  value.path("at-least").asText("1").equals("1")
                      ? "an earlier message"
                      : "at least " + value.get("at-least").asText() + " earlier messages")
              + period(value);
      case "previous" -> "the conversation's last message is " + other(value, "one");
      case "total" ->
          "its "
              + value.get("of").asText()
              + " and that of "
              + other(value, "each earlier message")
              + (value.has("conversation") ? " in any conversation" : "")
              + period(value)
              + (period(value).isEmpty() ? "" : ",")
              + " add up to more than "
              + value.get("over").asText();
      case "broke" ->
          "the "
              + value.path("who").asText("sender")
              + " has broken "
              + list(value.get("norm"), "or")
              + (value.path("at-least").asText("1").equals("1")
                  ? ""
                  : " at least " + value.get("at-least").asText() + " times")
              + (value.has("within") ? " in the last " + value.get("within").asText() : "");
      case "breach-of" -> "a message's obligation under " + value.asText() + " is breached";
      case "terms" ->
          "the text has the term "
              + quoted(value.isArray() ? value : value.path("list"))
              + (value.path("except").isEmpty() ? "" : " outside " + quoted(value.get("except")));
      case "links" ->
          "the text has a link"
              + (value.path("to").isEmpty() ? "" : " to " + list(value.get("to"), "or"))
              + (value.path("except").isEmpty()
                  ? ""
                  : ", other than to " + list(value.get("except"), "or"));
      case "pattern" -> "the text matches the pattern " + Snippet.head(value.asText(), 200);
      case "longer-than" -> "the text is longer than " + Numbers.count(value.asLong(), "character");
      case "any", "all" ->
          value
              .valueStream()
              .map(
                  part ->
                      part.has("any") || part.has("all")
                          ? "(" + condition(part, subject) + ")"
                          : condition(part, subject))
              .collect(joining(kind.equals("any") ? ", or that " : ", and that "));
      default -> "the " + subject + " fits " + Snippet.head(node.toString(), 200);
    };
  }

  private static String period(JsonNode pattern) {
    return (pattern.has("within") ? ", from the last " + pattern.get("within").asText() : "")
        + (pattern.has("since")
            ? ", since " + other(pattern.get("since"), "the last message")
            : "");
  }

  private static String answer(JsonNode pattern) {
    ObjectNode rest = pattern.deepCopy();
    rest.remove("from");
    return (pattern.has("from") ? "its " + pattern.get("from").asText() : "somebody")
        + " must send "
        + (pattern.has("act") ? list(pattern.get("act"), "or") : "a message")
        + details(rest)
        + (pattern.has("conversation") ? " in any conversation" : "")
        + (pattern.has("due")
            ? " by the message's "
                + pattern.get("due").asText()
                + (pattern.has("within") ? ", and at the latest" : "")
            : "")
        + (pattern.has("within") ? " within " + pattern.get("within").asText() : "");
  }

  private static String other(JsonNode pattern, String noun) {
    return noun
        + (pattern.has("act") ? " with the act " + list(pattern.get("act"), "or") : "")
        + details(pattern);
  }

  private static String details(JsonNode pattern) {
    return (pattern.has("role") ? " from one of the " + pattern.get("role").asText() : "")
        + (pattern.has("from") ? " from the " + pattern.get("from").asText() : "")
        + (pattern.has("to") ? " to the " + pattern.get("to").asText() : "")
        + (pattern.has("to-role") ? " to one of the " + pattern.get("to-role").asText() : "")
        + (pattern.has("same") ? " with the same " + list(pattern.get("same"), "and") : "")
        + (pattern.has("where") ? " where " + pattern.get("where").asText() : "");
  }

  private static String quoted(JsonNode terms) {
    return list(terms.valueStream().map(term -> "“" + term.asText() + "”").toList(), "or");
  }

  private static String list(JsonNode words, String conjunction) {
    return list(
        words.isArray()
            ? words.valueStream().map(JsonNode::asText).toList()
            : List.of(words.asText()),
        conjunction);
  }

  /** Such as "a, b or c", with no more than a few by name. */
  static String list(List<String> items, String conjunction) {
    List<String> named =
        new ArrayList<>(
            items.stream().limit(MOST_ITEMS).map(item -> Snippet.head(item, 80)).toList());
    if (items.size() > MOST_ITEMS) {
      named.add(Numbers.count(items.size() - MOST_ITEMS) + " more");
    }
    return named.size() < 2
        ? String.join("", named)
        : String.join(", ", named.subList(0, named.size() - 1))
            + " "
            + conjunction
            + " "
            + named.get(named.size() - 1);
  }
}
