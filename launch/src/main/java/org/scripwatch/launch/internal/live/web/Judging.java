package org.scripwatch.launch.internal.live.web;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.outbox.OutboxHealth;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.launch.internal.output.page.Numbers;

/**
 * How much of the containers' traffic is judged, for {@code status}, the page and the metrics.
 *
 * @param here the name of the node that reports
 * @param outboxes those of the containers that run
 * @param leftOver how many messages a stopped node's outboxes still hold
 * @param badRate the share of bad messages that the community was designed for
 */
record Judging(
    String here, List<OutboxHealth> outboxes, long leftOver, Coverage coverage, double badRate) {
  /** One node's figures. Messages that members sign themselves count under an empty name. */
  record OfNode(
      String name,
      boolean isHere,
      List<String> containers,
      long backlog,
      long unjudged,
      long gaps,
      long undecided) {
    String label() {
      return name.isEmpty() ? "members' own messages" : name + (isHere ? " (this node)" : "");
    }
  }

  /** Empty for a community in which no container keeps an outbox. */
  static Optional<Judging> of(
      Founding founding,
      String here,
      List<OutboxHealth> outboxes,
      long leftOver,
      Overview overview) {
    return founding.hasOutboxes()
        ? Optional.of(
            new Judging(
                here,
                outboxes,
                leftOver,
                overview.coverage(),
                founding.settings().badRate().doubleValue()))
        : Optional.empty();
  }

  /** This node first, and then each other that has a container or a count. */
  List<OfNode> nodes() {
    Stream<String> counted =
        Stream.of(coverage.gaps(), coverage.undecided(), coverage.unjudged())
            .flatMap(counts -> counts.keySet().stream());
    Stream<String> running = outboxes.stream().map(outbox -> outbox.outbox().node());
    return Stream.concat(Stream.of(here), Stream.concat(running, counted).sorted())
        .distinct()
        .map(this::of)
        .toList();
  }

  OfNode own() {
    return of(here);
  }

  /** The containers that have fallen silent without stopping. */
  List<String> stalled() {
    return outboxes.stream().filter(OutboxHealth::isStalled).map(OutboxHealth::container).toList();
  }

  /** The share of checks that a member of the messages' own node made; 0 before the first check. */
  double shareAtHome() {
    return coverage.checks() == 0 ? 0 : (double) coverage.checksAtHome() / coverage.checks();
  }

  String checks() {
    return "%s so far, %s%% of them by a member of the sender's own node"
        .formatted(Numbers.count(coverage.checks(), "check"), Math.round(100 * shareAtHome()));
  }

  /** What an operator has to act on. */
  List<String> notices() {
    List<String> notices = new ArrayList<>();
    stalled()
        .forEach(
            name ->
                notices.add(
                    "The container " + name + " has stalled, so its agents' deadlines wait"));
    if (leftOver > 0) {
      notices.add(
          "Up to "
              + Numbers.count(leftOver, "message")
              + " in this folder will be judged when a container next starts on it");
    }
    long unjudged = coverage.unjudged().values().stream().mapToLong(count -> count).sum();
    if (unjudged > 0) {
      notices.add(
          Numbers.count(unjudged, "message") + " went unjudged, so the findings are not complete");
    }
    return notices;
  }

  /** What limits the worth of the figures. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (coverage.earnsLittle(badRate)) {
      remarks.add(
          "Violations are far rarer than bad-rate assumes, so a check earns almost nothing, and only spot checks keep monitors honest");
    }
    if (coverage.forgotten() > 0) {
      remarks.add(
          "The bank's memory was full, so it has forgotten "
              + Numbers.count(coverage.forgotten(), "message")
              + " early. A finding that would rest on those is undecided");
    }
    return remarks;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("Nodes:"));
    for (OfNode node : nodes()) {
      lines.add(
          "  %s: backlog %s, unjudged %s, gaps %s, undecided %s"
              .formatted(
                  node.label(), node.backlog(), node.unjudged(), node.gaps(), node.undecided()));
    }
    lines.add("Checks: " + checks());
    remarks().forEach(remark -> lines.add("  " + remark + "."));
    return lines;
  }

  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("node", here);
    json.put("backlog", own().backlog());
    json.put("unjudged", own().unjudged());
    json.put("gaps", coverage.gaps());
    json.put("undecided", coverage.undecided());
    json.put("stalled", stalled());
    json.put("checksAtHome", shareAtHome());
    json.put("checksEarnLittle", coverage.earnsLittle(badRate));
    return json;
  }

  private OfNode of(String node) {
    List<OutboxHealth> own =
        outboxes.stream().filter(one -> one.outbox().node().equals(node)).toList();
    return new OfNode(
        node,
        node.equals(here),
        own.stream().map(OutboxHealth::container).toList(),
        own.stream().mapToLong(OutboxHealth::backlog).sum() + (node.equals(here) ? leftOver : 0),
        coverage.unjudged().getOrDefault(node, 0L),
        coverage.gaps().getOrDefault(node, 0L),
        coverage.undecided().getOrDefault(node, 0L));
  }
}
