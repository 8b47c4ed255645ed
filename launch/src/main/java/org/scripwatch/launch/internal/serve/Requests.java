package org.scripwatch.launch.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.banker.Health;
import org.scripwatch.agents.internal.certificate.Council;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.decree.Operator;
import org.scripwatch.agents.internal.member.Member;
import org.scripwatch.agents.internal.node.Invitation;
import org.scripwatch.agents.internal.node.Node;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.Site;
import org.scripwatch.launch.internal.live.CommunityView;
import org.scripwatch.launch.internal.live.Status;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.rules.Wait;

/** What a node does for the commands that talk to it. */
final class Requests {
  private static final long SILENCE_SECONDS = 5;

  private Requests() {}

  static Map<String, ControlPort.Handler> of(Node node, Site site, CommunityView view) {
    Map<String, ControlPort.Handler> handlers = new HashMap<>();
    handlers.put("post", (request, progress) -> post(node, request, progress));
    handlers.put(
        "leave",
        (request, progress) -> {
          node.leave(request.path("as").asText()).get(1, TimeUnit.MINUTES);
          return Map.of("left", request.path("as").asText());
        });
    handlers.put(
        "invite",
        (request, progress) ->
            Invitation.issue(
                node.home(),
                request.path("members").asInt(),
                request.path("banker").asBoolean(),
                Sites.forGuest(site)));
    handlers.put("decree", (request, progress) -> decree(node.operator(), request));
    handlers.put(
        "status",
        (request, progress) -> {
          Status status = new Status(view);
          return request.path("json").asBoolean() ? status.json() : status.lines();
        });
    return handlers;
  }

  private static Object decree(Operator operator, JsonNode request)
      throws InterruptedException, ExecutionException {
    String subject = request.path("subject").asText();
    CompletableFuture<Council> passed =
        switch (request.path("kind").asText()) {
          case "lift" -> operator.lift(subject);
          case "unseat" -> operator.unseat(subject);
          default -> operator.enact(Norms.parse(subject, "the decree's norms"));
        };
    try {
      Council council = passed.get(1, TimeUnit.MINUTES);
      List<String> bankers = council.seats().values().stream().map(Founding.Seat::name).toList();
      return Map.of("epoch", council.epoch(), "bankers", bankers);
    } catch (TimeoutException e) {
      throw new CommunityException(
          "the bank has not certified the decree yet, and the node keeps asking; see status");
    }
  }

  private static Object post(Node node, JsonNode request, Consumer<String> progress)
      throws InterruptedException, ExecutionException {
    CompletableFuture<Member.Posted> posted =
        node.post(
            request.path("as").asText(),
            request.path("text").asText(),
            wait -> progress.accept(explain(wait)));
    while (true) {
      try {
        return posted.get(SILENCE_SECONDS, TimeUnit.SECONDS).decided();
      } catch (TimeoutException stillWaiting) {
        if (node.health().values().stream()
            .noneMatch(h -> h.condition() == Health.Condition.LEADING)) {
          progress.accept(
              "waiting for the bank: "
                  + node.health().values().stream()
                      .map(Health::reason)
                      .filter(r -> !r.isEmpty())
                      .findFirst()
                      .orElse("no banker answers"));
        }
        node.refusals().stream()
            .filter(r -> r.startsWith(request.path("as").asText() + ": "))
            .forEach(progress);
      }
    }
  }

  private static String explain(Wait wait) {
    return wait == Wait.TOKEN
        ? "waiting for a token: this member has none, and gets one by monitoring or from another's fee"
        : "waiting for a volunteer: no other member will or may monitor just now";
  }
}
