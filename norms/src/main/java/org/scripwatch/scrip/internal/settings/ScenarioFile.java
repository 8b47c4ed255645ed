package org.scripwatch.scrip.internal.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.input.internal.Yaml;

/** A scenario's YAML form: one value for each key, and optionally the version of the format. */
final class ScenarioFile {
  private static final int VERSION = 1;
  private static final long MAX_BYTES = 1 << 20;

  private ScenarioFile() {}

  static Scenario read(Path file, Consumer<String> warnings) {
    return read(Yaml.parse(TextFile.readAll(file, MAX_BYTES, warnings), file.toString()), file);
  }

  static Scenario read(Yaml document, Path file) {
    document.requireVersion(VERSION);
    List<String> allowed = new ArrayList<>(List.of("version"));
    for (Key key : Key.values()) {
      allowed.add(key.word());
    }
    Yaml.Mapping mapping = document.mapping(allowed);
    Scenario scenario = Scenario.empty();
    for (Key key : Key.values()) {
      Optional<Yaml> value = mapping.find(key.word());
      if (value.isPresent()) {
        scenario = scenario.with(key, value.get(), file.resolveSibling(""));
      }
    }
    return scenario;
  }
}
