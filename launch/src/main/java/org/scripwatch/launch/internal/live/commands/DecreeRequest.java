package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.scripwatch.agents.internal.hosting.node.Node;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.roles.operator.Operator;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.norms.Norms;

/** The node's side of {@code decree}. It answers once the bankers in reach have done their part. */
final class DecreeRequest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private DecreeRequest() {}

  static Object answer(Node node, JsonNode request)
      throws InterruptedException, ExecutionException {
    Operator operator = node.operator();
    String kind = request.path("kind").asText();
    String subject = request.path("subject").asText();
    Council council =
        await(
            switch (kind) {
              case "lift" -> operator.lift(subject);
              case "expel" -> operator.expel(subject);
              case "unseat" -> operator.unseat(subject);
              case "erase" -> operator.erase(settled(node, Long.parseLong(subject)));
              case "enact" -> operator.enact(Norms.parse(subject, "the decree's norms"));
              default -> throw new IllegalArgumentException("no decree is called " + kind);
            });
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("epoch", council.epoch());
    answer.put("bankers", council.seats().values().stream().map(Founding.Seat::name).toList());
    if (kind.equals("erase") || kind.equals("unseat")) {
      answer.put("behind", behind(node, council));
    }
    return answer;
  }

  /** The operator's signature alone lets a banker drop a text, so it is given for no other post. */
  private static long settled(Node node, long post)
      throws InterruptedException, ExecutionException {
    if (Requests.find(node, post).outcome() == null) {
      throw new CommunityException(
          "post " + post + " is not settled yet; erase it once it has its outcome");
    }
    return post;
  }

  private static Council await(CompletableFuture<Council> passed)
      throws InterruptedException, ExecutionException {
    try {
      return passed.get(1, TimeUnit.MINUTES);
    } catch (TimeoutException e) {
      throw new CommunityException(
          "the bank has not certified the decree yet, and the node keeps asking; see status");
    }
  }

  /**
   * The bankers who have not stored the decree and carried it out. It waits for those who answer.
   */
  private static List<String> behind(Node node, Council council) throws InterruptedException {
    Countdown patience = new Countdown();
    patience.start(PATIENCE.toMillis());
    while (true) {
      Map<Integer, Health> heard = node.health();
      List<Integer> behind =
          council.seats().keySet().stream()
              .filter(
                  seat ->
                      Optional.ofNullable(heard.get(seat))
                          .filter(health -> health.scrubbedEpoch() >= council.epoch())
                          .isEmpty())
              .toList();
      boolean mayFollow =
          behind.stream()
              .map(heard::get)
              .anyMatch(
                  health -> health != null && health.state().compareTo(Health.State.HALTED) < 0);
      if ((!mayFollow && council.seats().size() - behind.size() >= council.quorum())
          || patience.isOver()) {
        return behind.stream().map(council::nameOf).toList();
      }
      Thread.sleep(100);
    }
  }
}
