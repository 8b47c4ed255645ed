package org.scripwatch.launch.internal.batch.suggest;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.scripwatch.norms.internal.source.YamlText;

/**
 * A norm that the traffic seems to follow.
 *
 * @param name what its id is made of
 * @param seen in how many cases it held, by which candidates of one kind are ranked
 * @param clauses its keys, without the id and the description
 * @param role the members of the role that it names, which is called as the norm is
 * @param coveredActs if FIPA's norms judge all messages with these acts, they imply it; none if
 *     they never do
 */
record Candidate(
    String name,
    String description,
    long seen,
    List<String> clauses,
    List<String> role,
    Set<String> coveredActs) {
  /** Stands for its id in its clauses. No text of the traffic is written with this character. */
  static final String OWN_ID = "\0";

  /** Fewer cases than these are too few to believe. */
  static final int FEWEST = 10;

  Candidate(String name, String description, long seen, String... clauses) {
    this(name, description, seen, List.of(clauses), List.of(), Set.of());
  }

  Candidate impliedByProtocolsOf(Set<String> acts) {
    return new Candidate(name, description, seen, clauses, role, acts);
  }

  /** As an item of a list of norms. */
  String item(String id) {
    return Stream.concat(
            Stream.of("id: " + YamlText.of(id), "description: " + YamlText.of(description)),
            clauses.stream().map(clause -> clause.replace(OWN_ID, YamlText.of(id))))
        .collect(joining("\n    ", "  - ", "\n"));
  }

  static String when(Collection<String> acts) {
    return "when: {message: {act: " + YamlText.oneOrMore(acts) + "}}";
  }

  /** As in "a, b or c". */
  static String either(Collection<String> words) {
    List<String> all = List.copyOf(words);
    return all.size() == 1
        ? all.get(0)
        : String.join(", ", all.subList(0, all.size() - 1)) + " or " + all.get(all.size() - 1);
  }
}
