package org.scripwatch.launch.internal.batch.results;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * What is known about a run once its last post is decided.
 *
 * @param source where the posts came from, in words or as a file name
 * @param settings the mechanism's parameters
 * @param settingsByFlag every setting as a person would type it, by flag name without the dashes
 * @param normDescriptions what each norm forbids, by id
 * @param balances each member's units at the end
 * @param supplyAtStart the units that the founders shared
 * @param events counts by camelCase name, such as {@code idleFees}
 * @param seconds the time spent deciding posts, start-up excluded
 * @param ledgerDigest the ledger's final digest
 * @param seed the seed, if one was given
 */
public record RunFacts(
    String source,
    Settings settings,
    Map<String, String> settingsByFlag,
    Map<String, String> normDescriptions,
    Map<String, Integer> balances,
    long supplyAtStart,
    Map<String, Long> events,
    double seconds,
    String ledgerDigest,
    @Nullable Long seed) {

  long supplyAtEnd() {
    return balances.values().stream().mapToLong(Integer::longValue).sum();
  }

  /** How many members hold each number of units, from 0 to the cap. */
  int[] holders() {
    int[] holders = new int[settings.money().cap() + 1];
    balances.values().forEach(units -> holders[units]++);
    return holders;
  }

  Map<String, Long> eventsThatHappened() {
    var happened = new TreeMap<>(events);
    happened.values().removeIf(count -> count == 0);
    return happened;
  }
}
