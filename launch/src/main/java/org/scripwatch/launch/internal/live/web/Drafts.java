package org.scripwatch.launch.internal.live.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.input.BadInputException;

/** Reads what {@code post} and the page's box ask a member to send. */
public final class Drafts {
  private Drafts() {}

  /**
   * A message if the request has an {@code act} or a {@code conversation}, and otherwise a plain
   * post.
   */
  public static Draft of(String text, JsonNode request) {
    if (Stream.of("act", "conversation", "to", "fields").noneMatch(request::has)) {
      return Draft.post("", text);
    } else if (request.path("act").asText().isEmpty()
        || request.path("conversation").asText().isEmpty()) {
      throw new BadInputException("a message needs both a conversation and an act");
    }
    Map<String, String> fields = new HashMap<>();
    request
        .path("fields")
        .properties()
        .forEach(field -> fields.put(field.getKey(), field.getValue().asText()));
    return new Draft(
        "",
        text,
        new MessageDetails(
            request.path("conversation").asText(),
            request.path("act").asText(),
            request.path("to").valueStream().map(JsonNode::asText).toList(),
            fields,
            MessageDetails.Placement.ANYWHERE));
  }
}
