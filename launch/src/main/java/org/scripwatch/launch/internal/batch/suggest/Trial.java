package org.scripwatch.launch.internal.batch.suggest;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.launch.internal.batch.input.log.EventLog;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;

/**
 * Has the checker judge the traffic by the candidates, so that the figures beside a norm are those
 * that {@code check} would give.
 */
final class Trial {
  private final Map<String, Support> byName = new HashMap<>();

  /** Takes rules that include the shipped norms of these protocols. */
  Trial(EventLog log, RuleSet rules, List<String> protocols) {
    Map<String, String> protocolOf = new HashMap<>();
    Set<String> endless = new HashSet<>();
    for (Rule rule : rules.all()) {
      protocols.stream()
          .filter(name -> rule.id().startsWith(name + "-"))
          .forEach(name -> protocolOf.put(rule.id(), name));
      if (rule instanceof Expectation obligation && obligation.withinMillis().isEmpty()) {
        endless.add(rule.id());
      }
    }
    for (int[] rows : log.conversations()) {
      Map<String, Ruling> worst = new HashMap<>();
      List<Message> messages = log.messages(rows).stream().map(rules.extracts()::addTo).toList();
      rules.check(
          new Transcript(messages),
          log.nowMillis(),
          ruling -> {
            boolean isPending = ruling.status() == Ruling.Status.PENDING;
            String protocol = protocolOf.get(ruling.norm());
            if (protocol != null) {
              worst.merge(
                  protocol, ruling, (one, next) -> Rule.isBroken(one.status()) ? one : next);
            } else if (!isPending || endless.contains(ruling.norm())) {
              // Without a deadline, an obligation could never count against its norm.
              of(ruling.norm())
                  .add(isPending || Rule.isBroken(ruling.status()), rows[ruling.message()]);
            }
          });
      worst.forEach(
          (protocol, ruling) ->
              of(protocol).add(Rule.isBroken(ruling.status()), rows[ruling.message()]));
    }
  }

  /** That of a norm, by its id, or of a protocol, whose cases are conversations. */
  Support of(String name) {
    return byName.computeIfAbsent(name, none -> new Support());
  }
}
