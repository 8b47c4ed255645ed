package org.scripwatch.scrip.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

class ScenarioTest {
  @TempDir Path folder;

  private Scenario read(String yaml) throws IOException {
    return Scenario.read(Files.writeString(folder.resolve("s.yaml"), yaml), warning -> {});
  }

  @Test
  void aFlagOverridesTheFileAndEachRemembersItsPlace() throws IOException {
    Scenario file = read("version: 1\nlockstep: yes\nagents: 1e3\n");
    Scenario both = file.with(Key.AGENTS, "7");
    assertThat(file.count(Key.AGENTS, 2, 1000)).contains(1000);
    assertThat(file.place(Key.AGENTS)).endsWith("s.yaml, line 3");
    assertThat(both.count(Key.AGENTS, 2, 1000)).contains(7);
    assertThat(both.place(Key.AGENTS)).isEqualTo("--agents");
    assertThat(both.flag(Key.LOCKSTEP)).contains(true);
    assertThat(both.text(Key.SEED)).isEmpty();
  }

  @Test
  void pathsStartFromWhereTheyWereWritten() throws IOException {
    Scenario scenario = read("norms: n.yaml\nposts: '-'\n").with(Key.OUT, "out");
    assertThat(scenario.path(Key.NORMS)).contains(folder.resolve("n.yaml"));
    assertThat(scenario.path(Key.POSTS)).contains(Path.of("-"));
    assertThat(scenario.path(Key.OUT)).contains(Path.of("out"));
  }

  @Test
  void mistakesInTheFileNameTheLine() {
    assertThatThrownBy(() -> read("seed: 1\nagnets: 5"))
        .hasMessageContainingAll("line 2", "'agents'");
    assertThatThrownBy(() -> read("novel: 1\nversion: 2"))
        .hasMessageContainingAll("line 2", "upgrade");
    assertThatThrownBy(() -> read("agents: [1, 2]")).hasMessageContainingAll("line 1", "a list");
  }

  @ParameterizedTest
  @CsvSource({"100ms,PT0.1S", "1.5s,PT1.5S", "5m,PT5M", "2h,PT2H", "7d,P7D"})
  void durationsHaveUnits(String text, Duration expected) {
    assertThat(Scenario.empty().with(Key.TIME_OUT, text).duration(Key.TIME_OUT)).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10", "0s", "-1s", "1w", "999999999999d", ""})
  void otherDurationsAreRefused(String text) {
    assertThatThrownBy(() -> Scenario.empty().with(Key.TIME_OUT, text).duration(Key.TIME_OUT))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--time-out: ");
  }

  @Test
  void theManualListsExactlyTheCatalogue() throws IOException {
    Path manual = Path.of(System.getProperty("scripwatch.root"), "docs/reference/settings.md");
    assertThat(Files.readAllLines(manual).stream().filter(line -> line.startsWith("| `")))
        .containsExactlyInAnyOrderElementsOf(Arrays.stream(Key.values()).map(this::row).toList());
  }

  private String row(Key key) {
    String value = key.isSwitch() ? "switch" : key.label();
    return "| `%s` | %s | %s |".formatted(key.word(), value, key.help());
  }
}
