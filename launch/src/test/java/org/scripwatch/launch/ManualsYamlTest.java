package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/** Every YAML example in the manual loads as it is printed. */
class ManualsYamlTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```yaml\n(.*?)^```");

  @TempDir Path folder;

  static Stream<Arguments> examples() throws IOException {
    List<Arguments> examples = new ArrayList<>();
    try (Stream<Path> docs = Files.walk(Ran.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(Ran.ROOT.resolve("README.md")),
                  docs.filter(file -> file.toString().endsWith(".md")).sorted())
              .toList()) {
        BLOCK
            .matcher(Files.readString(page))
            .results()
            .forEach(block -> examples.add(Arguments.of(page.getFileName(), block.group(1))));
      }
    }
    return examples.stream();
  }

  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("examples")
  void loads(Path page, String yaml) throws IOException {
    for (String named :
        Pattern.compile("[\\w-]+\\.(txt|yaml)")
            .matcher(yaml)
            .results()
            .map(MatchResult::group)
            .toList()) {
      Files.writeString(
          folder.resolve(named),
          named.endsWith("txt") ? "example.com\n" : "{version: 3, norms: []}");
    }
    Path file = folder.resolve("example");
    if (has(yaml, "vary:")) {
      Files.writeString(file, yaml);
      Cli.Result result = new Cli(folder).here("sweep @example --rounds 100 --out @out");
      assertThat(result.status()).as(result.err()).isZero();
      assertThat(result.err()).doesNotContain("skip");
    } else if (has(yaml, "norms:$|- |terms:|include:")) {
      // The pages leave out what stands around a list of norms, or around a condition.
      String norms =
          has(yaml, "terms:")
              ? "norms:\n- id: a\n  forbid:\n" + yaml.indent(4)
              : has(yaml, "norms:|include:") ? yaml : "norms:\n" + yaml;
      assertThat(
              Norms.read(
                      Files.writeString(
                          file, has(yaml, "version:") ? norms : "version: 3\n" + norms))
                  .all())
          .isNotEmpty();
    } else {
      Scenario scenario = Scenario.read(Files.writeString(file, yaml), warning -> fail(warning));
      Settings settings = Settings.readModel(scenario, warning -> {});
      if (scenario.has(Key.TYPES)) {
        assertThat(Types.read(scenario, settings)).isNotEmpty();
      }
    }
  }

  private static boolean has(String yaml, String startOfLine) {
    return Pattern.compile("(?m)^(" + startOfLine + ")").matcher(yaml).find();
  }
}
