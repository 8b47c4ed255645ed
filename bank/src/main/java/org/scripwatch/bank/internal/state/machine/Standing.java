package org.scripwatch.bank.internal.state.machine;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.rules.Supply;

/**
 * The bank's figures at one position of the ledger.
 *
 * @param digest the hash of the entry at that position, which covers all before it
 * @param balances units by member, in the roster's order
 * @param breaches how many are on record, for each norm that has any
 * @param coverage how much of the messages was really judged
 */
public record Standing(
    long position,
    Hash digest,
    Map<String, Integer> balances,
    Map<Incident, Long> incidents,
    Supply supply,
    Map<String, Long> breaches,
    Coverage coverage) {
  static Standing of(
      Roster roster,
      Rulebook rulebook,
      long position,
      Hash digest,
      Optional<Conversations> conversations) {
    Map<String, Integer> balances = new LinkedHashMap<>();
    int[] units = rulebook.balances();
    roster.members().forEach((index, member) -> balances.put(member.name(), units[index]));
    Map<Incident, Long> incidents = new EnumMap<>(Incident.class);
    for (Incident incident : Incident.values()) {
      incidents.put(incident, rulebook.count(incident));
    }
    return new Standing(
        position,
        digest,
        balances,
        incidents,
        rulebook.supply(),
        conversations.map(Conversations::breaches).orElse(Map.of()),
        conversations.map(Conversations::coverage).orElse(Coverage.NONE));
  }
}
