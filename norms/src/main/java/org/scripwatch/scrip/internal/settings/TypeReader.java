package org.scripwatch.scrip.internal.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Values;
import org.scripwatch.input.internal.Words;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.scrip.internal.settings.MemberType.Returns;

/** Checks one entry of a list of types. What it leaves out comes from the rest of the scenario. */
final class TypeReader {
  private static final List<String> KEYS =
      List.of(
          "name",
          "share",
          "posting-rate",
          "monitor-cost",
          "discount",
          "threshold",
          "posting",
          "monitoring",
          "names",
          "coalition",
          "bait",
          "returns");
  private static final double USUAL_BAIT = 0.25;
  private static final int MOST_NAMES = 1000;

  private final Yaml.Mapping entry;
  private final Scenario scenario;
  private final Settings settings;

  TypeReader(Yaml entry, Scenario scenario, Settings settings) {
    this.entry = entry.mapping(KEYS);
    this.scenario = scenario;
    this.settings = settings;
  }

  Optional<Double> share() {
    return number("share", "above 0 and at most 1", x -> x > 0 && x <= 1);
  }

  /** The type, given how many of the agents its share comes to. */
  MemberType read(int accounts) {
    Yaml name = entry.get("name");
    if (!name.text().matches("\\p{L}[\\p{L}\\p{N}_-]{0,39}")) {
      throw name.error("a name is a letter and then up to 39 letters, digits, - or _");
    }
    int names = count("names", MOST_NAMES, "").orElse(1);
    int coalition = count("coalition", settings.agents(), "").orElse(1);
    MemberType type =
        new MemberType(
            name.text(),
            accounts / names,
            number("posting-rate", "from 0 to 1,000", x -> x >= 0 && x <= 1000).orElse(1.0),
            number("monitor-cost", "of 0 or more", x -> x >= 0).orElse(settings.monitorCost()),
            number("discount", "above 0 and below 1", x -> x > 0 && x < 1)
                .orElse(settings.discount()),
            count("threshold", settings.threshold(), ", the ledger's threshold")
                .orElse(settings.threshold()),
            plan(Key.POSTING, "beta-star"),
            plan(Key.MONITORING, "threshold"),
            names,
            coalition,
            number("bait", "from 0 to 1", x -> x >= 0 && x <= 1)
                .orElse(coalition > 1 ? USUAL_BAIT : 0),
            parse("returns", "never, broke or suspended", text -> Words.parse(Returns.class, text))
                .orElse(Returns.NEVER),
            entry.place());
    if (accounts < 1) {
      throw type.refusal("its share comes to none of the " + settings.agents() + " agents");
    }
    if (accounts % (names * coalition) != 0) {
      throw type.refusal(
          "its share comes to %s agents, which names and coalition cannot divide into groups of %s"
              .formatted(accounts, names * coalition));
    }
    if (type.bait() > 0 && coalition == 1) {
      throw type.refusal("bait needs a partner to catch it; set coalition to 2 or more");
    }
    return type;
  }

  /** A file's path is made absolute, so that the type means the same from any folder. */
  private String plan(Key key, String usual) {
    Optional<String> own = entry.find(key.word()).map(Yaml::text);
    String plan = own.or(() -> scenario.text(key)).orElse(usual);
    Path folder = scenario.folder(own.isPresent() ? Key.TYPES : key);
    try {
      return plan.endsWith(".asl") ? folder.resolve(plan).toAbsolutePath().toString() : plan;
    } catch (InvalidPathException e) {
      throw entry.error(key.word() + " must be a path that this system and its locale can spell");
    }
  }

  private Optional<Double> number(String key, String range, DoublePredicate allowed) {
    return parse(key, "a number " + range, text -> Values.number(text).filter(allowed::test));
  }

  private Optional<Integer> count(String key, int most, String why) {
    return parse(
        key,
        "a whole number from 1 to " + most + why,
        text -> Values.whole(text).filter(n -> n >= 1 && n <= most).map(Math::toIntExact));
  }

  private <T> Optional<T> parse(String key, String expected, Function<String, Optional<T>> parser) {
    return entry
        .find(key)
        .map(
            node ->
                parser.apply(node.text().strip()).orElseThrow(() -> refusal(key, expected, node)));
  }

  private static BadInputException refusal(String key, String expected, Yaml node) {
    return node.error(key + " must be " + expected + ", not '" + node.text() + "'");
  }
}
