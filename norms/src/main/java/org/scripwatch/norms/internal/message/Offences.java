package org.scripwatch.norms.internal.message;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The offences that are known so far, by norm and agent. */
public final class Offences {
  private static final Comparator<Offence> BY_TIME =
      Comparator.comparingLong(Offence::time).thenComparingInt(Offence::witness);

  private final Map<List<String>, NavigableMap<Long, List<Offence>>> byNormAndAgent =
      new HashMap<>();

  /** Notes one. */
  public void add(Offence offence) {
    byNormAndAgent
        .computeIfAbsent(List.of(offence.norm(), offence.agent()), none -> new TreeMap<>())
        .computeIfAbsent(offence.time(), none -> new ArrayList<>(1))
        .add(offence);
  }

  /**
   * The latest that a search finds for a judged message, up to as many as it wants, oldest first.
   */
  public List<Offence> latest(OffenceSearch search, Judged judged) {
    String agent = judged.name(search.who());
    long now = judged.time();
    List<Offence> found = new ArrayList<>();
    for (String norm : agent.equals(Party.UNKNOWN) ? List.<String>of() : search.norms()) {
      int enough = found.size() + search.atLeast();
      for (List<Offence> together :
          byNormAndAgent
              .getOrDefault(List.of(norm, agent), Collections.emptyNavigableMap())
              .subMap(LongMath.saturatedSubtract(now, search.reachMillis()), true, now, true)
              .descendingMap()
              .values()) {
        for (int at = together.size() - 1;
            at >= 0 && found.size() < enough && together.get(at).precedes(now);
            at--) {
          found.add(together.get(at));
        }
        if (found.size() == enough) {
          break;
        }
      }
    }
    found.sort(BY_TIME);
    return found.subList(Math.max(0, found.size() - search.atLeast()), found.size());
  }
}
