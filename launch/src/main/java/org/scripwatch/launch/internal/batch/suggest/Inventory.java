package org.scripwatch.launch.internal.batch.suggest;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.overview.Snippet;
import org.scripwatch.conversation.Message;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.rule.NormsFile;
import org.scripwatch.norms.internal.source.YamlText;

/** The agents, acts, fields and protocols of a log. */
final class Inventory {
  /** These open an exchange, and so answer nothing. */
  static final Set<String> OPENING =
      Set.of(
          "cfp",
          "request",
          "request-when",
          "request-whenever",
          "query-if",
          "query-ref",
          "subscribe");

  /** Norms are sought among the most frequent acts only, since the work grows with their pairs. */
  private static final int MOST_ACTS = 60;

  private static final int MOST_SHOWN = 20;
  private static final int LINE = 100;

  private final Multiset<String> agents = HashMultiset.create();
  private final Multiset<String> acts = HashMultiset.create();
  private final Multiset<String> addressed = HashMultiset.create();
  private final Multiset<String> fields = HashMultiset.create();
  private final Multiset<String> protocols = HashMultiset.create();
  private final Map<String, Set<String>> protocolsByAct = new HashMap<>();

  void add(Message message) {
    acts.add(message.act());
    agents.add(message.sender());
    agents.addAll(message.receivers());
    fields.addAll(Maps.filterValues(message.fields(), value -> !value.isEmpty()).keySet());
    if (!message.receivers().isEmpty() && !message.sender().equals(Party.UNKNOWN)) {
      addressed.add(message.act());
    }
    String protocol = message.fields().getOrDefault("protocol", "");
    protocols.add(protocol);
    protocolsByAct.computeIfAbsent(message.act(), none -> new HashSet<>()).add(protocol);
  }

  Set<String> agents() {
    return agents.elementSet();
  }

  int count(String act) {
    return acts.count(act);
  }

  /** Those that are seen often enough to have norms, the most frequent first. */
  List<String> commonActs() {
    return byCount(acts)
        .filter(act -> acts.count(act) >= Candidate.FEWEST)
        .limit(MOST_ACTS)
        .toList();
  }

  /** Whether most messages with this act go from one agent to others. */
  boolean isAddressed(String act) {
    return 2L * addressed.count(act) > acts.count(act);
  }

  /** The protocols that have shipped norms, the most frequent first. */
  List<String> protocols() {
    return byCount(protocols)
        .filter(name -> name.startsWith("fipa-") && NormsFile.SHIPPED.contains(name))
        .toList();
  }

  /** The acts that never came without one of these protocols. */
  Set<String> actsWithin(Collection<String> some) {
    return new TreeSet<>(Maps.filterValues(protocolsByAct, some::containsAll).keySet());
  }

  /** Lines for a person to read. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    list("Agents", agents, lines);
    list("Acts", acts, lines);
    list("Fields", fields, lines);
    int others = acts.elementSet().size() - commonActs().size();
    if (others > 0) {
      lines.add("Too seldom seen for norms of their own: " + Numbers.count(others, "act") + ".");
    }
    return lines;
  }

  private static void list(String title, Multiset<String> names, List<String> lines) {
    List<String> items = new ArrayList<>();
    byCount(names)
        .limit(MOST_SHOWN)
        .forEach(
            name ->
                items.add(
                    YamlText.of(Snippet.head(name, 40))
                        + " ("
                        + Numbers.count(names.count(name))
                        + ")"));
    if (names.elementSet().size() > MOST_SHOWN) {
      items.add("and " + Numbers.count(names.elementSet().size() - MOST_SHOWN) + " more");
    }
    String line = title + ":" + (items.isEmpty() ? " none" : "");
    for (int i = 0; i < items.size(); i++) {
      if (line.length() + items.get(i).length() > LINE) {
        lines.add(line);
        line = " ";
      }
      line += " " + items.get(i) + (i + 1 < items.size() ? "," : "");
    }
    lines.add(line);
  }

  static Stream<String> byCount(Multiset<String> names) {
    return names.elementSet().stream()
        .sorted(
            Comparator.<String>comparingInt(names::count)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
  }
}
