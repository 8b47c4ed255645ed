package org.scripwatch.launch.internal.live.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.launch.internal.output.conversation.NormWords;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;

/** A norm, with how often it was broken since the founding. */
record NormCount(String id, String description, boolean inForce, long violations, long breaches) {
  /** The norms in force, and then any earlier one that was broken. */
  static List<NormCount> of(Norms norms, Overview overview) {
    Map<String, String> inForce = new LinkedHashMap<>();
    Rules.of(norms).all().forEach(rule -> inForce.put(rule.id(), NormWords.briefly(rule)));
    return Stream.of(inForce, overview.violations(), overview.breaches())
        .flatMap(byNorm -> byNorm.keySet().stream())
        .distinct()
        .map(
            id ->
                new NormCount(
                    id,
                    inForce.getOrDefault(id, ""),
                    inForce.containsKey(id),
                    overview.violations().getOrDefault(id, 0L),
                    overview.breaches().getOrDefault(id, 0L)))
        .toList();
  }
}
