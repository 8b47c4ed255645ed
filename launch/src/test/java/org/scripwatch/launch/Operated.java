package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A test that operates nodes as a person would: they run in processes, and it gives commands. */
abstract class Operated {
  static final String PACE = " --payout split --time-unit 100ms --time-out 2s";

  @TempDir Path folder;

  Cli.Result run(String line, String... more) {
    return new Cli(folder).here(line, more);
  }

  /** The JSON of a command that must succeed. */
  JsonNode json(String line, String... more) {
    Cli.Result result = run(line + " --json", more);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result.json();
  }

  /** Copies a folder of the fixtures into the test's, under this name. */
  void copyFixture(String fixture, String name) throws IOException {
    Path copy = Files.createDirectory(folder.resolve(name));
    Path original = Ran.ROOT.resolve("launch/src/test/fixtures").resolve(fixture);
    for (Path file : filesIn(original)) {
      Path target = copy.resolve(original.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
