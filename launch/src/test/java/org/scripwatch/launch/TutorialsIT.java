package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Types every tutorial's commands into one shell, with free ports for those on the page. Each must
 * succeed, and print the lines that the page shows below it.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class TutorialsIT {
  private static final Path PAGES = Ran.ROOT.resolve("docs/tutorials");
  private static final List<String> LONG = List.of("hosts.md", "research.md");

  /** The port that examples/platform/boot calls, unless the variable PORT names another. */
  private static final String JADE_PORT = "1099";

  /** Ends at the first failure. A wait reports the signal that the page itself has sent. */
  private static final String PREAMBLE =
      """
      set -o pipefail
      trap 'trap - ERR; kill -9 $(jobs -p) 2>/dev/null' EXIT
      trap '[[ $BASH_COMMAND = wait* ]] || { echo "failed: $BASH_COMMAND"; exit 1; }' ERR
      """;

  /** What depends on the draws, the elections or the clock. */
  private static final Pattern VARIES =
      Pattern.compile(
          String.join(
              "|",
              "in [\\d.]+ s",
              "checked by [\\w-]+",
              "position \\d+: \"\\w+\" approved post \\d+",
              ":number \\d+",
              "(leading|following) at block \\d+",
              "Epoch \\d+",
              "\\d+ entries",
              "waiting for a token.*"));

  @TempDir Path checkout;

  static Stream<String> shortPages() {
    return Stream.of(PAGES.toFile().list())
        .filter(name -> name.endsWith(".md") && !name.equals("README.md") && !LONG.contains(name))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("shortPages")
  void aTutorialDoesWhatItSays(String page) throws Exception {
    follow(Tutorial.read(PAGES.resolve(page)));
  }

  @Tag("long")
  @ParameterizedTest
  @FieldSource("LONG")
  void aLongTutorialDoesWhatItSays(String page) throws Exception {
    follow(Tutorial.read(PAGES.resolve(page)));
  }

  @ParameterizedTest
  @CsvSource({"'false; echo 1', failed: false", "echo 2, Expecting"})
  void aBrokenOneFails(String commands, String message) throws IOException {
    Path page = checkout.resolve("page.md");
    Files.writeString(page, "```sh\n" + commands + "\n```\n\n```text\n1\n```\n");
    assertThatThrownBy(() -> follow(Tutorial.read(page)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(message);
  }

  private void follow(Tutorial tutorial) throws IOException, InterruptedException {
    List<Tutorial.Step> steps = tutorial.steps();
    assertThat(steps).as("the page's sh blocks").isNotEmpty();
    String[] variables =
        tutorial.ports().stream().map(TutorialsIT::variable).toArray(String[]::new);
    try (Scripts scripts = new Scripts(checkout, "", variables)) {
      StringBuilder script = new StringBuilder(PREAMBLE);
      for (int step = 0; step < steps.size(); step++) {
        String commands = steps.get(step).commands();
        for (String port : tutorial.ports()) {
          commands = commands.replaceAll("\\b" + port + "\\b", scripts.port(variable(port)));
        }
        script.append("exec >'%s' 2>&1\n%s".formatted(log(step), commands));
      }
      Files.writeString(checkout.resolve("typed"), script);
      Process shell = scripts.start("bash", "typed").process();
      boolean succeeded = shell.waitFor(8, TimeUnit.MINUTES) && shell.exitValue() == 0;
      assertThat(succeeded).as("the commands end well:%n%s", logs()).isTrue();
    }
    for (int step = 0; step < steps.size(); step++) {
      String printed = steady(Files.readString(log(step)));
      for (String line : steps.get(step).shown()) {
        assertThat(printed).as(steps.get(step).commands()).contains(steady(line));
      }
    }
  }

  private static String variable(String port) {
    return port.equals(JADE_PORT) ? "PORT" : "PORT_" + port;
  }

  private static String steady(String output) {
    return VARIES.matcher(output).replaceAll("").replaceAll(" +", " ").strip();
  }

  private Path log(int step) {
    return checkout.resolve("step-" + (step + 1) + ".log");
  }

  /** What the steps and the programs in their background have printed. */
  private String logs() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : Operated.filesIn(checkout).stream().sorted().toList()) {
      if (file.toString().endsWith(".log")) {
        all.append("== %s%n%s".formatted(checkout.relativize(file), Files.readString(file)));
      }
    }
    return all.toString();
  }
}
