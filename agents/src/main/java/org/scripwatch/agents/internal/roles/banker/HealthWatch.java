package org.scripwatch.agents.internal.roles.banker;

import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.AgentTask;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.replica.Health;
import org.scripwatch.bank.internal.replica.Health.State;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Epochs;

/** Keeps asking each banker for its health, wherever that banker runs. */
public final class HealthWatch extends Role {
  private static final long USUAL_MILLIS = 500;
  private static final long EAGER_MILLIS = 40;
  private static final long FRESH_MILLIS = 2000;

  private record Report(Health health, long askedAt) {}

  private record Watch(
      long since,
      Predicate<Map<Integer, Health>> wanted,
      CompletableFuture<Map<Integer, Health>> met) {}

  private final Epochs epochs;
  private final Directory directory;
  private final Consumer<RuntimeException> failures;
  private final Consumer<String> warnings;
  private final String prefix = UUID.randomUUID() + "/";
  private final Map<Integer, Report> reports = new TreeMap<>();
  private final List<Watch> watches = new ArrayList<>();
  private final Set<String> said = new HashSet<>();
  private volatile Map<Integer, Health> latest = Map.of();
  private long askedAt = now() - USUAL_MILLIS;

  /**
   * Tells {@code failures} when too few bankers work, and {@code warnings} of any that does not.
   */
  public HealthWatch(
      Epochs epochs,
      Directory directory,
      Consumer<RuntimeException> failures,
      Consumer<String> warnings) {
    super(SignedMessage.template(HealthResponder.PROTOCOL, ACLMessage.INFORM), failures);
    this.epochs = epochs;
    this.directory = directory;
    this.failures = failures;
    this.warnings = warnings;
  }

  /** The recent answers by seat. From any thread. */
  public Map<Integer, Health> latest() {
    return latest;
  }

  /** Completes when the answers to questions asked from now on are as wanted. From any thread. */
  public CompletableFuture<Map<Integer, Health>> when(Predicate<Map<Integer, Health>> wanted) {
    return AgentTask.start(
        myAgent,
        () -> {
          Watch watch = new Watch(now() + 1, wanted, new CompletableFuture<>());
          watches.add(watch);
          restart();
          return watch.met();
        });
  }

  @Override
  protected void handle(ACLMessage message) {
    SignedMessage signed = SignedMessage.open(message, epochs.council()).orElse(null);
    try {
      String id = signed == null ? "" : signed.content().text();
      if (signed != null && id.startsWith(prefix)) {
        long asked = Long.parseLong(id.substring(prefix.length()));
        reports.put(signed.seat(), new Report(Health.read(signed.content()), asked));
        judge();
      }
    } catch (IllegalArgumentException malformed) {
      // Such a banker counts as silent.
    }
  }

  @Override
  protected void afterMessages() {
    latest = since(now() - FRESH_MILLIS);
    for (Watch watch : watches) {
      Map<Integer, Health> fresh = since(Math.max(watch.since(), now() - FRESH_MILLIS));
      if (watch.wanted().test(fresh)) {
        watch.met().complete(fresh);
      }
    }
    watches.removeIf(watch -> watch.met().isDone());
    long period = watches.isEmpty() ? USUAL_MILLIS : EAGER_MILLIS;
    if (now() - askedAt >= period) {
      if (!latest.keySet().containsAll(epochs.council().seats().keySet())) {
        // A silent banker may have come back under another name.
        directory.refresh(myAgent);
      }
      askedAt = now();
      ACLMessage question = HealthResponder.question(prefix + askedAt);
      epochs
          .council()
          .seats()
          .forEach(
              (seat, holder) ->
                  directory
                      .holders(seat, myAgent.getAID(holder.name()))
                      .forEach(question::addReceiver));
      myAgent.send(question);
    }
    block(period);
  }

  /** One banker's word does not end a community that can do without it. */
  private void judge() {
    Council council = epochs.council();
    reports.keySet().retainAll(council.seats().keySet());
    List<String> reasons = new ArrayList<>();
    since(Long.MIN_VALUE)
        .forEach(
            (seat, health) -> {
              for (int liar : health.expelled()) {
                warn(
                    council.nameOf(seat)
                        + " reports that "
                        + council.nameOf(liar)
                        + " was expelled for lying");
              }
              if (health.state().compareTo(State.STALLED) >= 0) {
                reasons.add(explain(seat, health));
              }
            });
    if (reasons.size() > council.seats().size() - council.quorum()) {
      failures.accept(
          new CommunityException(String.join("; ", reasons.stream().distinct().toList())));
    } else {
      reasons.forEach(this::warn);
    }
  }

  private String explain(int seat, Health health) {
    return switch (health.state()) {
      case HALTED -> "the bank has halted: " + health.reason();
      case STOPPED -> epochs.council().nameOf(seat) + " has stopped: " + health.reason();
      default -> health.reason();
    };
  }

  private void warn(String warning) {
    if (said.add(warning)) {
      warnings.accept(warning);
    }
  }

  private Map<Integer, Health> since(long time) {
    Map<Integer, Health> fresh = new TreeMap<>();
    reports.forEach(
        (seat, report) -> {
          if (report.askedAt() >= time) {
            fresh.put(seat, report.health());
          }
        });
    return fresh;
  }
}
