package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scripwatch.agents.internal.hosting.node.Invitation;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.roles.lookup.PostRecord;
import org.scripwatch.agents.internal.roles.member.Draft;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.live.web.CommunityView;
import org.scripwatch.launch.internal.live.web.Drafts;
import org.scripwatch.launch.internal.live.web.Status;
import org.scripwatch.scrip.internal.rules.Wait;

/** What a node does for the commands that talk to it. */
final class Requests {
  private static final long SILENCE_SECONDS = 5;

  private Requests() {}

  static Map<String, ControlPort.Handler> of(
      Node node, Supplier<Map<String, String>> wayIn, CommunityView view) {
    Map<String, ControlPort.Handler> handlers = new HashMap<>();
    handlers.put("post", (request, progress) -> post(node, view, request, progress));
    handlers.put(
        "leave",
        (request, progress) -> {
          leave(node, request.path("as").asText());
          return Map.of("left", request.path("as").asText());
        });
    handlers.put(
        "invite",
        (request, progress) ->
            Invitation.issue(
                node.nodeFolder(),
                request.path("members").asInt(),
                request.path("banker").asBoolean(),
                wayIn.get()));
    handlers.put("decree", (request, progress) -> DecreeRequest.answer(node, request));
    handlers.put(
        "find", (request, progress) -> PostStatus.of(find(node, request.path("post").asLong())));
    handlers.put(
        "status",
        (request, progress) -> {
          Status status = new Status(view);
          return request.path("json").asBoolean() ? status.json() : status.lines();
        });
    handlers.replaceAll(
        (kind, handler) -> kind.equals("post") ? handler : onPlatform(handler, view));
    return handlers;
  }

  /** Only a post can wait until the node is back on its platform. */
  private static ControlPort.Handler onPlatform(ControlPort.Handler handler, CommunityView view) {
    return (request, progress) -> {
      view.absence()
          .ifPresent(
              why -> {
                throw new CommunityException(why);
              });
      return handler.answer(request, progress);
    };
  }

  /** A member that the bank turns away has nothing to leave but the node. */
  private static void leave(Node node, String member)
      throws InterruptedException, ExecutionException, TimeoutException {
    if (node.finalRefusalOf(member).isPresent()) {
      node.forget(member);
      node.nodeFolder().passes().remove(member);
    } else {
      node.leave(member).get(1, TimeUnit.MINUTES);
    }
  }

  /** A post that the bank knows; any other number is bad input. */
  static PostRecord find(Node node, long post) throws InterruptedException, ExecutionException {
    PostRecord found = node.find(post).get();
    if (found.post() == 0) {
      throw new BadInputException(
          post > 0 && post <= node.founding().inheritedPosts()
              ? "post " + post + " was not settled when the community was restored, and is lost"
              : "no post has the number " + post);
    }
    return found;
  }

  private static Object post(
      Node node, CommunityView view, JsonNode request, Consumer<String> progress)
      throws InterruptedException, ExecutionException {
    String member = request.path("as").asText();
    Draft draft = Drafts.of(request.path("text").asText(), request);
    requireNotTurnedAway(node, member, "");
    Consumer<Wait> waiting = wait -> progress.accept(explain(wait));
    CompletableFuture<Member.Posted> posted =
        request.has("id")
            ? node.postOnce(member, request.get("id").asText(), draft, waiting)
            : node.post(member, draft, waiting);
    for (int second = 1; ; second++) {
      try {
        return PostAnswer.of(posted.get(1, TimeUnit.SECONDS).decided());
      } catch (TimeoutException stillWaiting) {
        if (node.successor().isDone()) {
          throw new CommunityException(
              "the operator has restored the community, and this post did not come along; post it again");
        }
        requireNotTurnedAway(node, member, " (a post that is on record still settles)");
        view.absence().ifPresent(progress);
        if (second < SILENCE_SECONDS || view.absence().isPresent()) {
          continue;
        }
        if (node.health().values().stream().noneMatch(h -> h.state() == Health.State.LEADING)) {
          progress.accept(
              "waiting for the bank: "
                  + node.health().values().stream()
                      .map(Health::reason)
                      .filter(r -> !r.isEmpty())
                      .findFirst()
                      .orElse("no banker answers"));
        }
        node.refusals().stream().filter(r -> r.startsWith(member + ": ")).forEach(progress);
      }
    }
  }

  private static void requireNotTurnedAway(Node node, String member, String remark) {
    node.finalRefusalOf(member)
        .ifPresent(
            why -> {
              throw new CommunityException(why + remark);
            });
  }

  private static String explain(Wait wait) {
    return wait == Wait.TOKEN
        ? "waiting for a token: this member has none, and gets one by monitoring or from another's fee"
        : "waiting for a volunteer: no other member will or may monitor just now";
  }
}
