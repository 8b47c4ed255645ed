package org.scripwatch.launch.internal.batch.suggest;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Party;

/** Who sends which acts. */
final class Senders implements Miner {
  private static final int MOST_MEMBERS = 12;

  private final Inventory inventory;
  private final Map<String, Multiset<String>> byAct = new LinkedHashMap<>();

  Senders(Inventory inventory) {
    this.inventory = inventory;
    inventory.commonActs().forEach(act -> byAct.put(act, HashMultiset.create()));
  }

  @Override
  public void add(List<Message> conversation) {
    for (Message message : conversation) {
      Optional.ofNullable(byAct.get(message.act()))
          .ifPresent(senders -> senders.add(message.sender()));
    }
  }

  @Override
  public List<List<Candidate>> candidates(double support) {
    // Any seller could have won, so acts that share a sender share their role.
    List<Set<String>> groups =
        groups(byAct.keySet(), (one, other) -> !Collections.disjoint(one, other));
    if (groups.size() > 1) {
      return List.of(groups.stream().flatMap(acts -> candidate(acts).stream()).toList());
    }
    // Where all share one, an answer gets a role only if whole families of agents send it.
    return List.of(
        groups(byAct.keySet(), Set::equals).stream()
            .flatMap(
                acts ->
                    candidate(acts)
                        .filter(
                            found ->
                                acts.stream()
                                        .allMatch(
                                            act ->
                                                Inventory.OPENING.contains(act)
                                                    || !Acts.isOfFipa(act))
                                    || found.role().stream()
                                        .allMatch(member -> member.endsWith("*")))
                        .stream())
            .toList());
  }

  private List<Set<String>> groups(
      Set<String> acts, BiPredicate<Set<String>, Set<String>> belongTogether) {
    List<Set<String>> groups = new ArrayList<>();
    for (String act : acts) {
      Set<String> own = sendersOf(Set.of(act)).elementSet();
      List<Set<String>> joined =
          groups.stream()
              .filter(group -> belongTogether.test(own, sendersOf(group).elementSet()))
              .toList();
      groups.removeAll(joined);
      groups.add(
          Stream.concat(Stream.of(act), joined.stream().flatMap(Set::stream))
              .collect(Collectors.toCollection(TreeSet::new)));
    }
    return groups;
  }

  private Optional<Candidate> candidate(Set<String> acts) {
    Multiset<String> senders = sendersOf(acts);
    Set<String> others = new HashSet<>(Sets.difference(inventory.agents(), senders.elementSet()));
    Multiset<String> stems = HashMultiset.create();
    senders.elementSet().forEach(name -> stems.add(stemOf(name)));
    Set<String> families =
        stems.elementSet().stream()
            .filter(stem -> stems.count(stem) > 1)
            .limit(MOST_MEMBERS + 1)
            .filter(stem -> others.stream().noneMatch(other -> other.startsWith(stem)))
            .collect(Collectors.toSet());
    Multiset<String> members = HashMultiset.create();
    senders.forEachEntry(
        (name, count) ->
            members.add(families.contains(stemOf(name)) ? stemOf(name) + "*" : name, count));
    // The share of those who were seen once estimates the chance that the next sender is new.
    long seenOnce = members.entrySet().stream().filter(member -> member.getCount() == 1).count();
    if (others.isEmpty()
        || members.elementSet().size() > MOST_MEMBERS
        || 200 * seenOnce > members.size()
        || members.contains(Party.UNKNOWN)) {
      return Optional.empty();
    }
    return Optional.of(
        new Candidate(
            Collections.max(acts, Comparator.comparingInt(inventory::count)) + " senders",
            "Only the members of this role send " + Candidate.either(acts) + ".",
            members.size(),
            List.of(Candidate.when(acts), "require: {message: {role: " + Candidate.OWN_ID + "}}"),
            List.copyOf(new TreeSet<>(members.elementSet())),
            Set.of()));
  }

  private Multiset<String> sendersOf(Set<String> acts) {
    Multiset<String> senders = HashMultiset.create();
    acts.forEach(act -> senders.addAll(requireNonNull(byAct.get(act))));
    return senders;
  }

  /** A name without the number at its end. */
  private static String stemOf(String name) {
    return CharMatcher.inRange('0', '9').trimTrailingFrom(name);
  }
}
