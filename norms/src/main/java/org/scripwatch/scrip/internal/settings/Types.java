package org.scripwatch.scrip.internal.settings;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Fractions;
import org.scripwatch.input.internal.Words;
import org.scripwatch.input.internal.Yaml;

/** A scenario's list of types: how it is read, and how it is written on one line. */
public final class Types {
  /** The most members that are simulated with an account each. */
  public static final int MOST_AGENTS = 1_000_000;

  private static final int MOST_TYPES = 100;
  private static final double ROUNDING = 1e-9;

  private Types() {}

  /** The listed types, which take the members in order; none if there is no list. */
  public static List<MemberType> read(Scenario scenario, Settings settings) {
    Optional<Yaml> list = scenario.tree(Key.TYPES);
    if (list.isEmpty()) {
      return List.of();
    }
    if (scenario.has(Key.DEVIATORS) || scenario.has(Key.DEVIATION)) {
      throw list.get().error("give types or deviators, not both; deviators can be a type");
    }
    return read(list.get(), scenario, settings);
  }

  private static List<MemberType> read(Yaml list, Scenario scenario, Settings settings) {
    if (list.list().isEmpty() || list.list().size() > MOST_TYPES) {
      throw list.error("types must list from 1 to " + MOST_TYPES + " types");
    }
    if (settings.agents() > MOST_AGENTS) {
      throw scenario.refusal(Key.AGENTS, "at most 1,000,000 in a mixed population");
    }
    List<TypeReader> entries =
        list.list().stream().map(entry -> new TypeReader(entry, scenario, settings)).toList();
    double rest = rest(list, entries);
    List<MemberType> types = new ArrayList<>();
    Set<String> names = new HashSet<>();
    double shares = 0;
    int placed = 0;
    for (TypeReader entry : entries) {
      shares += entry.share().orElse(rest);
      MemberType type = entry.read((int) Math.round(shares * settings.agents()) - placed);
      if (!names.add(type.name())) {
        throw type.refusal("an earlier type has this name");
      }
      placed += type.accounts();
      types.add(type);
    }
    if (types.stream().allMatch(type -> type.postingRate() == 0)) {
      throw list.error("nobody ever posts; give some type a posting-rate above 0");
    }
    return List.copyOf(types);
  }

  /** The listed types, or else those that {@code monitoring} and {@code deviators} amount to. */
  public static List<MemberType> readOrImply(Scenario scenario, Settings settings) {
    if (scenario.has(Key.TYPES)) {
      return read(scenario, settings);
    }
    int deviators = deviators(scenario, settings);
    if (deviators == 0 && scenario.text(Key.MONITORING).orElse("threshold").equals("threshold")) {
      return List.of();
    }
    List<Yaml> entries = new ArrayList<>();
    if (deviators > 0) {
      entries.add(implied("deviators", deviators, scenario, Key.DEVIATION, settings));
    }
    if (deviators < settings.agents()) {
      entries.add(
          implied("others", settings.agents() - deviators, scenario, Key.MONITORING, settings));
    }
    return read(new Yaml.Sequence(scenario.place(Key.MONITORING), entries), scenario, settings);
  }

  /** How many members follow the plan under {@code deviation}. */
  public static int deviators(Scenario scenario, Settings settings) {
    if (scenario.has(Key.DEVIATORS) != scenario.has(Key.DEVIATION)) {
      throw new BadInputException(
          scenario.place(scenario.has(Key.DEVIATORS) ? Key.DEVIATORS : Key.DEVIATION),
          "give both deviators, their number, and deviation, their plan");
    }
    return scenario.count(Key.DEVIATORS, 0, settings.agents()).orElse(0);
  }

  /** A value for {@code types} that gives these again, with nothing left to a default. */
  public static String spell(List<MemberType> types) {
    int agents = types.stream().mapToInt(MemberType::accounts).sum();
    return types.stream().map(type -> spell(type, agents)).collect(joining(", ", "[", "]"));
  }

  private static String spell(MemberType type, int agents) {
    return ("{name: %s, share: %s/%s, posting-rate: %s, monitor-cost: %s, discount: %s,"
            + " threshold: %s, posting: %s, monitoring: %s, names: %s, coalition: %s, bait: %s,"
            + " returns: %s}")
        .formatted(
            type.name(),
            type.accounts(),
            agents,
            Fractions.spell(type.postingRate()),
            Fractions.spell(type.monitorCost()),
            Fractions.spell(type.discount()),
            type.threshold(),
            quoted(type.posting()),
            quoted(type.monitoring()),
            type.names(),
            type.coalition(),
            Fractions.spell(type.bait()),
            Words.of(type.returns()));
  }

  /** Any node as it could be given to a flag. */
  static String onOneLine(Yaml node) {
    if (node instanceof Yaml.Mapping mapping) {
      return mapping.entries().values().stream()
          .map(entry -> onOneLine(entry.key()) + ": " + onOneLine(entry.value()))
          .collect(joining(", ", "{", "}"));
    }
    return node instanceof Yaml.Sequence
        ? node.list().stream().map(Types::onOneLine).collect(joining(", ", "[", "]"))
        : quoted(node.text());
  }

  private static String quoted(String text) {
    return text.matches("\\w[\\w./-]*") ? text : "'" + text.replace("'", "''") + "'";
  }

  /** The share of the one type that gives none. */
  private static double rest(Yaml list, List<TypeReader> entries) {
    long without = entries.stream().filter(entry -> entry.share().isEmpty()).count();
    double sum = entries.stream().mapToDouble(entry -> entry.share().orElse(0.0)).sum();
    if (without > 1) {
      throw list.error("only one type may leave out its share, and take the rest");
    }
    if (sum > 1 + ROUNDING || (without == 0 && sum < 1 - ROUNDING)) {
      throw list.error("the shares of the types add up to " + (float) sum + ", not 1");
    }
    return 1 - sum;
  }

  private static Yaml implied(
      String name, int members, Scenario scenario, Key plan, Settings settings) {
    String text =
        "{name: %s, share: %s/%s, monitoring: %s}"
            .formatted(
                name, members, settings.agents(), quoted(scenario.text(plan).orElse("threshold")));
    String place = scenario.place(plan);
    return new Yaml.Mapping(place, ((Yaml.Mapping) Yaml.parse(text, place)).entries());
  }
}
