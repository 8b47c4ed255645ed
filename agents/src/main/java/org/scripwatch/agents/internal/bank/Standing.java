package org.scripwatch.agents.internal.bank;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.protocol.Hash;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * The bank's figures at one position of the ledger.
 *
 * @param digest the hash of the entry at that position, which covers all before it
 * @param balances units by member, in the founding record's order
 */
public record Standing(
    long position, Hash digest, Map<String, Integer> balances, Map<Incident, Long> incidents) {

  static Standing of(Founding founding, Rulebook rulebook, long position, Hash digest) {
    Map<String, Integer> balances = new LinkedHashMap<>();
    int[] units = rulebook.balances();
    for (int member = 0; member < units.length; member++) {
      balances.put(founding.members().get(member).name(), units[member]);
    }
    Map<Incident, Long> incidents = new EnumMap<>(Incident.class);
    for (Incident incident : Incident.values()) {
      incidents.put(incident, rulebook.count(incident));
    }
    return new Standing(position, digest, balances, incidents);
  }
}
