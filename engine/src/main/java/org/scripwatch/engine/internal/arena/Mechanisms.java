package org.scripwatch.engine.internal.arena;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.scripwatch.engine.Mechanism;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Finds the mechanisms on the class path, ours among them. */
public final class Mechanisms {
  /** Safe as it stands in a flag, a spreadsheet, an SVG file and LaTeX. */
  private static final String WORD = "[a-z][a-z0-9-]*";

  private Mechanisms() {}

  /** All of them, in the order of the class path. */
  public static List<Mechanism> all() {
    Map<String, Mechanism> found = new LinkedHashMap<>();
    try {
      for (Mechanism mechanism : ServiceLoader.load(Mechanism.class)) {
        String place = mechanism.getClass().getName();
        String name = mechanism.name();
        if (name == null || !name.matches(WORD)) {
          throw new BadInputException(
              place, "a mechanism's name is a word like 'spot-fines', not '" + name + "'");
        }
        if (mechanism.parameters().entrySet().stream()
            .anyMatch(p -> !p.getKey().matches(WORD) || p.getValue().isEmpty())) {
          throw new BadInputException(
              place, "each parameter needs a name like 'check-share', and a value");
        }
        if (found.putIfAbsent(name, mechanism) != null) {
          throw new BadInputException(place, "another mechanism is named '" + name + "' already");
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "cannot load the mechanisms (" + e.getMessage() + "); check SCRIPWATCH_CLASSPATH");
    }
    return List.copyOf(found.values());
  }

  static Mechanism named(Scenario scenario) {
    String name = scenario.text(Key.MECHANISM).orElse("scrip").strip();
    List<Mechanism> all = all();
    List<String> names = all.stream().map(Mechanism::name).toList();
    if (!names.contains(name)) {
      throw scenario.refusal(
          Key.MECHANISM, String.join(", ", names) + " or one in SCRIPWATCH_CLASSPATH");
    }
    return all.get(names.indexOf(name));
  }
}
