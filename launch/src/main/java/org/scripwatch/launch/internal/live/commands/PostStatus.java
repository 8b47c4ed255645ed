package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.roles.lookup.PostRecord;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.PastPost;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * What {@code status --post} prints. The components are the keys of its JSON.
 *
 * @param outcome null until the post is settled
 * @param waitingFor why it cannot move, if it cannot
 */
record PostStatus(
    long post,
    String poster,
    @Nullable Outcome outcome,
    @Nullable Wait waitingFor,
    @Nullable String monitor,
    @Nullable Violation violation,
    boolean erased) {
  static PostStatus of(PostRecord found) {
    Notice.Decided decided = found.outcome();
    return decided == null
        ? new PostStatus(found.post(), found.poster(), null, found.waitingFor(), null, null, false)
        : new PostStatus(
            found.post(),
            found.poster(),
            decided.outcome(),
            null,
            decided.monitor(),
            decided.violation(),
            found.erased());
  }

  static PostStatus of(PastPost post) {
    return new PostStatus(
        post.post(),
        post.from(),
        post.outcome(),
        null,
        post.monitor().isEmpty() ? null : post.monitor(),
        post.violation(),
        post.erased());
  }

  /** How a post stands, for a person, from this record's JSON or from an outcome's. */
  static String describe(JsonNode post) {
    if (!post.hasNonNull("outcome")) {
      return post.hasNonNull("waitingFor")
          ? "waiting for a " + post.get("waitingFor").asText()
          : "being checked";
    }
    String line = post.get("outcome").asText();
    JsonNode violation = post.path("violation");
    if (violation.isObject()) {
      String excerpt = violation.path("excerpt").asText();
      line +=
          ": "
              + (excerpt.isEmpty() ? "it" : "'" + excerpt + "'")
              + " breaks "
              + violation.path("norm").asText();
    }
    if (post.hasNonNull("monitor")) {
      line += " (checked by " + post.get("monitor").asText() + ")";
    }
    return post.path("erased").asBoolean() ? line + "; its text is erased" : line;
  }
}
