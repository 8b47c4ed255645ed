package org.scripwatch.norms.internal.rule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.MessagePattern;

/** Notes what a log's messages have, to warn of the names in the norms that none of them had. */
public final class Vocabulary {
  private final Set<String> acts = new HashSet<>();
  private final Set<String> senders = new HashSet<>();
  private final Set<String> fields = new HashSet<>();
  private final Set<String> receivers = new HashSet<>();

  /** Notes a message, with the names of all its fields. */
  public void note(String act, String sender, List<String> to, Collection<String> fieldNames) {
    acts.add(Acts.canonical(act));
    senders.add(sender);
    fields.addAll(fieldNames);
    receivers.addAll(to);
  }

  /** Warns of each act, role and field that no message had, and of acts that nearly fit. */
  public List<String> warnings(RuleSet rules) {
    Map<String, String> warnings = new LinkedHashMap<>();
    for (Rule rule : rules.all()) {
      // The shipped norms name every act of their protocols, of which most traffic has few.
      boolean isShipped = rule.isShipped();
      for (MessagePattern pattern :
          isShipped ? List.<MessagePattern>of() : rule.reach().patterns()) {
        missing(pattern)
            .forEach(what -> warnings.putIfAbsent(what, pattern.keys().place() + ": " + what));
      }
      for (String field : rule.reach().fields()) {
        if (!fields.contains(field) && (!isShipped || field.equals("protocol"))) {
          String what = unseen("field", field, fields);
          warnings.putIfAbsent(what, rule.place() + ": " + what);
        }
      }
    }
    return List.copyOf(warnings.values());
  }

  private List<String> missing(MessagePattern pattern) {
    List<String> missing = new ArrayList<>();
    Set<String> named = Objects.requireNonNullElse(pattern.acts().names(), Set.of());
    for (String act : new TreeSet<>(named)) {
      (acts.contains(act) ? lookAlike(act, named) : Optional.of(unseen("act", act, acts)))
          .ifPresent(missing::add);
    }
    pattern
        .fields()
        .filter(field -> !fields.contains(field))
        .forEach(field -> missing.add(unseen("field", field, fields)));
    if (senders.stream().noneMatch(pattern::hasRole)) {
      pattern
          .keys()
          .find("role")
          .ifPresent(role -> missing.add("no sender has the role '" + role.text() + "'"));
    }
    if (!receivers.isEmpty() && receivers.stream().noneMatch(pattern::hasToRole)) {
      missing.add("no receiver has the role '" + pattern.keys().get("to-role").text() + "'");
    }
    if (receivers.isEmpty()
        && (pattern.keys().find("to-role").isPresent()
            || pattern.mentionsReceiver()
            || pattern.keys().find("to").isPresent())) {
      missing.add(
          "no message has a receiver, so this pattern fits nothing; is --to-column missing?");
    }
    return missing;
  }

  private Optional<String> lookAlike(String act, Set<String> named) {
    String core = Spelling.core(act);
    return acts.stream()
        .filter(seen -> !named.contains(seen) && Acts.canonical(Spelling.core(seen)).equals(core))
        .sorted()
        .findFirst()
        .map(
            seen ->
                "the act '%s' does not fit '%s'; if they are the same, spell them alike"
                    .formatted(seen, act));
  }

  private static String unseen(String kind, String name, Set<String> seen) {
    return "no message has the %s '%s'%s"
        .formatted(
            kind,
            name,
            Spelling.suggestion(name, new TreeSet<>(seen)).map(guess -> "; " + guess).orElse(""));
  }
}
