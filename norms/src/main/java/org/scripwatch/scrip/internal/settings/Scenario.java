package org.scripwatch.scrip.internal.settings;

import static java.util.stream.Collectors.joining;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.input.internal.Values;
import org.scripwatch.input.internal.Words;
import org.scripwatch.input.internal.Yaml;

/**
 * Settings as a person gave them, in a file or as flags. A getter is empty when the key was not
 * given, and throws {@link BadInputException}, naming the place, when the value is wrong.
 */
public final class Scenario {
  private static final Path HERE = Path.of("");
  private static final Scenario EMPTY = new Scenario(Map.of());

  /**
   * A value, where it was written, the folder that a relative path starts from, and its YAML if it
   * is a list.
   */
  private record Given(String text, String place, Path folder, @Nullable Yaml tree) {}

  private final Map<Key, Given> values;

  private Scenario(Map<Key, Given> values) {
    this.values = values;
  }

  /** The scenario in which nothing is given. */
  public static Scenario empty() {
    return EMPTY;
  }

  /** Reads a YAML file; its paths are relative to its own folder. */
  public static Scenario read(Path file, Consumer<String> warnings) {
    return ScenarioFile.read(file, warnings);
  }

  /** Reads YAML that came from a file, and may since have been changed. */
  public static Scenario read(Yaml document, Path file) {
    return ScenarioFile.read(document, file);
  }

  /** Takes settings from a program, under their flags' names without the dashes. */
  public static Scenario of(Map<String, String> settings) {
    Scenario scenario = EMPTY;
    for (var setting : settings.entrySet()) {
      String word = setting.getKey();
      Key key = Words.parse(Key.class, word).orElseThrow(() -> unknown(word));
      scenario = scenario.with(key, setting.getValue(), word, HERE);
    }
    return scenario;
  }

  /** Reads what {@link #toProperties} wrote. */
  public static Scenario read(Properties stored) {
    Scenario scenario = EMPTY;
    for (Key key : Key.values()) {
      String text = stored.getProperty(key.word());
      if (text != null) {
        scenario =
            scenario.with(
                key,
                text,
                stored.getProperty(key.word() + ".place"),
                Path.of(stored.getProperty(key.word() + ".folder")));
      }
    }
    return scenario;
  }

  /** All of it, for another process, which may run in another folder. */
  public Properties toProperties() {
    Properties stored = new Properties();
    values.forEach(
        (key, given) -> {
          stored.setProperty(key.word(), given.text());
          stored.setProperty(key.word() + ".place", given.place());
          stored.setProperty(key.word() + ".folder", given.folder().toAbsolutePath().toString());
        });
    return stored;
  }

  private static BadInputException unknown(String word) {
    String guess =
        Spelling.suggestion(word, Arrays.stream(Key.values()).map(Key::word).toList())
            .map(question -> "; " + question)
            .orElse("");
    return new BadInputException("unknown setting '" + word + "'" + guess);
  }

  /** Gives or overrides a value, as its flag would. */
  public Scenario with(Key key, String value) {
    return with(key, value, key.flag(), HERE);
  }

  Scenario with(Key key, String value, String place, Path folder) {
    return with(key, new Given(value, place, folder, null));
  }

  /** Keeps a list's own nodes, so that an error in it can name its line. */
  Scenario with(Key key, Yaml value, Path folder) {
    return Set.of(Key.TYPES, Key.GOVERN, Key.NEW_CONVERSATION_ON, Key.BAD_LABEL).contains(key)
            && !(value instanceof Yaml.Scalar)
        ? with(key, new Given(Types.onOneLine(value), value.place(), folder, value))
        : with(key, value.text(), value.place(), folder);
  }

  private Scenario with(Key key, Given given) {
    Map<Key, Given> more = new EnumMap<>(Key.class);
    more.putAll(values);
    more.put(key, given);
    return new Scenario(more);
  }

  /** Gives a value unless there is one. */
  public Scenario withDefault(Key key, String value) {
    return has(key) ? this : with(key, value);
  }

  /** The folder from which a relative path under this key starts. */
  public Path folder(Key key) {
    Given given = values.get(key);
    return given == null ? HERE : given.folder();
  }

  /** Whether the key was given. */
  public boolean has(Key key) {
    return values.containsKey(key);
  }

  /** Where the key was given, as {@code --agents} or {@code s.yaml, line 3}; else its flag. */
  public String place(Key key) {
    Given given = values.get(key);
    return given == null ? key.flag() : given.place();
  }

  /** The value as it was written. */
  public Optional<String> text(Key key) {
    return Optional.ofNullable(values.get(key)).map(Given::text);
  }

  /** A path, resolved against the scenario's folder; {@code -} stays as it is. */
  public Optional<Path> path(Key key) {
    Given given = values.get(key);
    if (given == null) {
      return Optional.empty();
    }
    if (given.text().isBlank()) {
      throw refusal(key, "a path");
    }
    try {
      Path path = Path.of(given.text());
      return Optional.of(given.text().equals("-") ? path : given.folder().resolve(path));
    } catch (InvalidPathException e) {
      throw refusal(key, "a path that this system and its locale can spell");
    }
  }

  /** A whole number from {@code min} to {@code max}. */
  public Optional<Long> whole(Key key, long min, long max) {
    String expected = String.format(Locale.ROOT, "a whole number from %,d to %,d", min, max);
    return parse(key, expected, text -> Values.whole(text).filter(n -> min <= n && n <= max));
  }

  /** A whole number from {@code min} to {@code max} that counts things in memory. */
  public Optional<Integer> count(Key key, int min, int max) {
    return whole(key, min, max).map(Math::toIntExact);
  }

  /**
   * A finite number, written as a decimal or a fraction.
   *
   * @param range the allowed values in words, such as {@code above 1}
   */
  public Optional<Double> number(Key key, String range, DoublePredicate allowed) {
    return parse(key, "a number " + range, text -> Values.number(text).filter(allowed::test));
  }

  /** A probability or a share. */
  public Optional<Double> chance(Key key) {
    return number(key, "from 0 to 1", x -> x >= 0 && x <= 1);
  }

  /** A switch. */
  public Optional<Boolean> flag(Key key) {
    return parse(key, "true or false", Values::flag);
  }

  /** A positive duration. */
  public Optional<Duration> duration(Key key) {
    return parse(
        key,
        "a duration such as 100ms, 10s, 5m, 2h or 7d, above zero and under 290 years",
        text -> Values.duration(text).filter(time -> time.compareTo(Duration.ZERO) > 0));
  }

  /** One of an enum's constants, by its word. */
  public <E extends Enum<E>> Optional<E> word(Key key, Class<E> type) {
    String words = Arrays.stream(type.getEnumConstants()).map(Words::of).collect(joining(" or "));
    return parse(key, words, text -> Words.parse(type, text.toLowerCase(Locale.ROOT)));
  }

  /** Says that the key's value is not what is expected, such as {@code an even number}. */
  public BadInputException refusal(Key key, String expected) {
    return new BadInputException(
        place(key), key.word() + " must be " + expected + ", not '" + text(key).orElse("") + "'");
  }

  /** The items of a list, or else the one value; none if the key was not given. */
  public List<String> texts(Key key) {
    String text = text(key).orElse("[]");
    return text.startsWith("[")
        ? tree(key).map(Yaml::list).orElse(List.of()).stream().map(Yaml::text).toList()
        : List.of(text);
  }

  /** A value that is a list or a mapping. */
  public Optional<Yaml> tree(Key key) {
    return Optional.ofNullable(values.get(key))
        .map(
            given -> given.tree() != null ? given.tree() : Yaml.parse(given.text(), given.place()));
  }

  <T> Optional<T> parse(Key key, String expected, Function<String, Optional<T>> parser) {
    return text(key)
        .map(text -> parser.apply(text.strip()).orElseThrow(() -> refusal(key, expected)));
  }
}
