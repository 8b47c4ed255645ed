package org.scripwatch.launch.internal.live.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Violation;

/** Posts what is typed into the page, and remembers how the last few have fared. */
final class PostBox {
  /** JSON may spend two bytes on a quote or a line break, and the member's name comes on top. */
  private static final int MOST_BYTES = 2 * Limits.POST_BYTES + 4096;

  private static final int MOST_UNSETTLED = 32;
  private static final int REMEMBERED = 5;

  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * A post from the box, without its text, since any member may read the page. Its tone is a CSS
   * class. The tab that sent it knows its text by its number.
   */
  record Sent(long number, String member, String tone, String state) {}

  private final Node node;
  private final NavigableMap<Long, Sent> sent = new TreeMap<>(Comparator.reverseOrder());

  /** The members of the posts that have not ended, by number. */
  private final Map<Long, String> unsettled = new HashMap<>();

  private long count;

  PostBox(Node node) {
    this.node = node;
  }

  /**
   * Takes a JSON object with a percent-encoded {@code member} and a {@code text}, and gives the
   * post's number on the list. A message also has a {@code conversation} and an {@code act}, and
   * may have {@code to} and {@code fields}.
   */
  long take(InputStream body) throws IOException, HttpRefusal {
    byte[] bytes = body.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new HttpRefusal(413, "the post is too long");
    }
    try {
      JsonNode form = JSON.readTree(bytes);
      String member = Line.read(field(form, "member")).text();
      Draft draft = Drafts.of(field(form, "text"), form);
      return post(member, draft);
    } catch (BadInputException e) {
      throw new HttpRefusal(400, String.valueOf(e.getMessage()));
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new HttpRefusal(400, "expected a JSON object with a member and a text");
    }
  }

  /**
   * The latest first. A member that the bank has turned away for good hears nothing more of its
   * posts.
   */
  synchronized List<Sent> sent() {
    Map.copyOf(unsettled)
        .forEach(
            (number, member) ->
                node.finalRefusalOf(member)
                    .ifPresent(
                        why -> {
                          unsettled.remove(number);
                          update(
                              number,
                              "fails",
                              "failed: "
                                  + why
                                  + " (a post that was on record by then still settles)");
                        }));
    return new ArrayList<>(sent.values());
  }

  private static String field(JsonNode form, String name) {
    if (!form.path(name).isTextual()) {
      throw new IllegalArgumentException(name);
    }
    return form.path(name).asText();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Both endings go to the page.
  private synchronized long post(String member, Draft draft) throws HttpRefusal {
    if (unsettled.size() == MOST_UNSETTLED) {
      throw new HttpRefusal(429, MOST_UNSETTLED + " posts from this page are not settled yet");
    }
    Optional<String> refusal = node.finalRefusalOf(member);
    if (refusal.isPresent()) {
      throw new HttpRefusal(403, refusal.get());
    }
    long number = ++count;
    // The lock holds back the member's reports until the post is on the list.
    var ending = node.post(member, draft, why -> update(number, "waiting", Status.explain(why)));
    unsettled.put(number, member);
    sent.put(number, new Sent(number, member, "waiting", "sent"));
    if (sent.size() > REMEMBERED) {
      sent.pollLastEntry();
    }
    ending.whenComplete((posted, failure) -> end(number, posted, failure));
    return number;
  }

  private synchronized void end(
      long number, Member.@Nullable Posted posted, @Nullable Throwable failure) {
    unsettled.remove(number);
    if (posted != null) {
      String outcome = Words.of(posted.decided().outcome());
      Violation violation = posted.decided().violation();
      update(
          number,
          outcome,
          outcome
              + (violation == null ? "" : " for " + violation.norm())
              + " (post "
              + posted.decided().post()
              + ")");
    } else {
      Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
      update(number, "fails", cause == null ? "failed" : "failed: " + cause.getMessage());
    }
  }

  private synchronized void update(long number, String tone, String state) {
    sent.computeIfPresent(number, (n, post) -> new Sent(number, post.member(), tone, state));
  }
}
