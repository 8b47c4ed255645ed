package org.scripwatch.launch.internal.batch.run;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.scripwatch.bank.internal.storage.AtomicFile;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * What a run was asked to do, and how far it has come.
 *
 * @param flags what was given, with absolute paths, by flag name
 * @param terms all that a resumed run must keep, defaults included, by flag name
 * @param founded whether every banker's files were written, so that a banker may have signed
 * @param seconds the time spent deciding posts so far
 * @param summary the lines that the run ended with; none while it is unfinished
 */
record RunManifest(
    int version,
    Map<String, String> flags,
    Map<String, String> terms,
    boolean founded,
    double seconds,
    List<String> summary) {

  static final String FILE = "run.json";
  private static final int VERSION = 1;
  private static final Set<Key> FILES = Set.of(Key.POSTS, Key.MESSAGES, Key.NORMS);
  private static final List<Key> INPUTS = List.of(Key.POSTS, Key.MESSAGES);
  private static final Set<Key> PLANS = Set.of(Key.POSTING, Key.MONITORING, Key.DEVIATION);
  private static final String STREAM = "-";

  /** The manifest of a run that has done nothing yet. */
  static RunManifest of(Scenario scenario, Map<String, String> terms) {
    return new RunManifest(VERSION, flagsOf(scenario, terms), terms, false, 0, List.of());
  }

  static RunManifest read(Path file) throws IOException {
    ObjectMapper json =
        new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);
    try {
      JsonNode tree = json.readTree(Files.readAllBytes(file));
      if (tree.path("version").asInt() != VERSION) {
        throw new BadInputException(
            file.toString(), "this is not the manifest of a run that this release can resume");
      }
      return json.treeToValue(tree, RunManifest.class);
    } catch (JacksonException e) {
      throw new BadInputException(file.toString(), "this manifest of a run is damaged");
    }
  }

  void write(Path file) throws IOException {
    AtomicFile.writePrivate(file, Json.indented(this) + "\n");
  }

  /** The scenario, with the run's own flags for those that it leaves out. */
  Scenario complete(Scenario given) {
    for (Key input : INPUTS) {
      if (STREAM.equals(flags.get(input.word())) && !given.has(input)) {
        throw new BadInputException(
            "this run's "
                + input.word()
                + " came from a pipe; give them again with --"
                + input.word());
      }
    }
    Scenario scenario = given;
    for (Key key : Key.values()) {
      String value = flags.get(key.word());
      if (value != null) {
        scenario = scenario.withDefault(key, value);
      }
    }
    return scenario;
  }

  /** The same run with new flags, unless they change its terms. */
  RunManifest resumed(Scenario scenario, Map<String, String> now, Path folder) {
    List<String> changes = new ArrayList<>();
    for (Key key : Key.values()) {
      String before = terms.getOrDefault(key.word(), "not given");
      String after = now.getOrDefault(key.word(), "not given");
      if (!Objects.equals(before, after)) {
        changes.add(
            FILES.contains(key)
                ? "the " + key.word() + " have changed"
                : key.word() + " has changed from " + before + " to " + after);
      }
    }
    if (!changes.isEmpty()) {
      throw new BadInputException(
          folder.toString(), "cannot resume this run: " + String.join("; ", changes));
    }
    return new RunManifest(version, flagsOf(scenario, terms), terms, founded, seconds, summary);
  }

  RunManifest running(double secondsSoFar) {
    return new RunManifest(version, flags, terms, true, secondsSoFar, summary);
  }

  RunManifest endingWith(List<String> lines) {
    return new RunManifest(version, flags, terms, founded, seconds, lines);
  }

  private static Map<String, String> flagsOf(Scenario scenario, Map<String, String> terms) {
    Map<String, String> flags = new LinkedHashMap<>();
    for (Key key : Key.values()) {
      if (key != Key.OUT && scenario.has(key)) {
        flags.put(key.word(), fromAnyFolder(key, scenario));
      }
    }
    // As checked, types name their plans by absolute paths.
    flags.computeIfPresent(Key.TYPES.word(), terms::getOrDefault);
    return flags;
  }

  private static String fromAnyFolder(Key key, Scenario scenario) {
    String text = scenario.text(key).orElseThrow();
    if (!FILES.contains(key) && !PLANS.contains(key)) {
      return text;
    }
    Path path = scenario.path(key).orElseThrow();
    // These may lead to a regular file now, but to another in the process that resumes.
    boolean descriptor = path.startsWith("/dev/stdin") || path.startsWith("/dev/fd");
    if (Files.isRegularFile(path) && !descriptor) {
      return path.toAbsolutePath().toString();
    }
    return INPUTS.contains(key) ? STREAM : text;
  }
}
