package org.scripwatch.norms.internal.rule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Condition;
import org.scripwatch.norms.internal.condition.Conditions;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Declarations;
import org.scripwatch.norms.internal.source.Version;

/** Reads the items of a list of norms, each after those that it names. */
final class RuleReader {
  private static final List<String> VERBS = List.of("forbid", "require", "expect");
  private static final List<String> KEYS =
      List.of(
          "id",
          "description",
          "when",
          "forbid",
          "require",
          "unless",
          "expect",
          "until",
          "before",
          "on-violation",
          "examples");
  private static final int LONGEST_CHAIN = 20;

  private record Item(Yaml.Mapping keys, Conditions conditions) {}

  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Map<String, Rule> rules = new HashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final List<String> chain = new ArrayList<>();

  /** Takes an item, with the reader of its file's conditions. */
  void add(Yaml node, Conditions conditions) {
    Yaml.Mapping keys = node.mapping(KEYS);
    String id = keys.get("id").text();
    if (id.isBlank()) {
      throw keys.get("id").error("the id is empty; give the norm a name such as no-links");
    } else if (items.putIfAbsent(id, new Item(keys, conditions)) != null) {
      throw node.error("the id '" + id + "' is repeated; give each norm its own");
    }
  }

  /** All of them, in their order. */
  List<Rule> read() {
    return items.keySet().stream().map(this::ruleCalled).toList();
  }

  private Rule ruleCalled(String id) {
    Rule rule = rules.get(id);
    if (rule == null) {
      chain.add(id);
      rule = read(id, requireNonNull(items.get(id)));
      for (Yaml name : rule.reach().namedNorms()) {
        if (named(name).culprit("", "").isEmpty()) {
          throw name.error(
              "nobody is to blame for a breach of '%s'; give its expect a from"
                  .formatted(name.text()));
        }
      }
      chain.remove(chain.size() - 1);
      rules.put(id, rule);
    }
    return rule;
  }

  private Rule read(String id, Item item) {
    Yaml.Mapping keys = item.keys();
    Conditions conditions = item.conditions();
    Version version = conditions.declared().version();
    String verb = verbOf(id, keys);

    version.require(3, keys, "before", "on-violation", "examples");
    // A mistake in one shows when the file is read, though only check runs them.
    NormExample.in(keys);
    Optional<Yaml> breachOf =
        keys.find("when")
            .filter(when -> verb.equals("expect") && version.number() > 2)
            .flatMap(
                when ->
                    when instanceof Yaml.Mapping only && only.entries().size() == 1
                        ? only.find("breach-of")
                        : Optional.empty());
    Heading heading =
        new Heading(
            keys,
            id,
            keys.find("description").map(Yaml::text).orElse(""),
            keys.find("when").filter(when -> breachOf.isEmpty()).map(conditions::read),
            keys.find("unless").map(conditions::read));
    version.require(2, keys, "expect", "until");
    if (verb.equals("expect")) {
      return expectation(heading, breachOf, conditions.declared());
    } else if (keys.find("until").isPresent()) {
      throw keys.get("until")
          .error(
              "until ends an obligation, so '%s' needs expect; to forbid or allow something until a message comes, use since in an earlier, which needs version 3"
                  .formatted(id));
    } else if (keys.find("before").isPresent()) {
      throw keys.get("before")
          .error(
              "before breaches an obligation, so '%s' needs expect; to ask for an earlier message, use earlier"
                  .formatted(id));
    }
    Condition condition = conditions.read(keys.get(verb));
    return verb.equals("forbid")
        ? new Prohibition(heading, condition)
        : new Requirement(heading, condition);
  }

  private Expectation expectation(Heading heading, Optional<Yaml> breachOf, Declarations declared) {
    Yaml.Mapping keys = heading.keys();
    Answers answers = Answers.read(keys, declared);
    if (keys.find("on-violation").isPresent()) {
      throw keys.get("on-violation")
          .error("a breach stops no message, so an obligation takes no on-violation");
    } else if (declared.version().number() < 3 && heading.acts().equals(Acts.ANY)) {
      throw keys.find("when")
          .orElse(keys)
          .error(
              "'%s' must say which acts open its obligation, as in when: {message: {act: cfp}}"
                  .formatted(heading.id()));
    } else if (breachOf.isPresent() && answers.due().isPresent()) {
      throw answers
          .expect()
          .keys()
          .get("due")
          .error(
              "the time for a repair runs from the missed deadline, so it takes within and no due");
    }
    return new Expectation(
        heading,
        answers,
        breachOf.map(
            name -> {
              if (named(name) instanceof Expectation first) {
                return first;
              }
              throw name.error(
                  "'%s' has no expect, so it is violated and never breached; to react to that, use broke"
                      .formatted(name.text()));
            }),
        declared.types());
  }

  /** The norm that a {@code broke} or a {@code breach-of} names. */
  private Rule named(Yaml name) {
    String id = name.text();
    if (!items.containsKey(id)) {
      throw name.error(
          "no norm has the id '%s'%s"
              .formatted(
                  id,
                  Spelling.suggestion(id, items.keySet()).map(guess -> "; " + guess).orElse("")));
    } else if (chain.contains(id)) {
      throw name.error(
          "norms may not depend on each other in a cycle: %s, %s"
              .formatted(String.join(", ", chain.subList(chain.indexOf(id), chain.size())), id));
    }
    Rule rule = chain.size() < LONGEST_CHAIN ? ruleCalled(id) : null;
    if (rule == null
        || depths.merge(chain.get(chain.size() - 1), depths.getOrDefault(id, 0) + 1, Math::max)
            >= LONGEST_CHAIN) {
      throw name.error("more than " + LONGEST_CHAIN + " norms depend on each other in a row");
    } else if (rule instanceof Expectation obligation && obligation.withinMillis().isEmpty()) {
      throw name.error("'%s' needs within, since a breach dates from its deadline".formatted(id));
    }
    return rule;
  }

  private static String verbOf(String id, Yaml.Mapping keys) {
    List<String> given = VERBS.stream().filter(keys.entries()::containsKey).toList();
    if (given.size() != 1) {
      throw keys.error(
          "a norm takes one of forbid, require and expect, but '%s' has %s"
              .formatted(
                  id,
                  given.isEmpty()
                      ? "none"
                      : String.join(" and ", given) + "; make a norm of each"));
    }
    return given.get(0);
  }
}
