package org.scripwatch.scrip.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.input.BadInputException;

class TypesTest {
  @TempDir Path folder;

  @Test
  void aTypeInheritsWhatItLeavesOutAndSurvivesBeingWritten() throws IOException {
    Scenario scenario = file("{name: b, names: 5, monitoring: \"it's, mine.asl\"}");
    List<MemberType> types = read(scenario);
    assertThat(types).extracting(MemberType::members).containsExactly(30, 14);
    assertThat(types).extracting(MemberType::monitorCost).containsOnly(0.3);
    assertThat(types.get(1).monitoring()).isEqualTo(folder.resolve("it's, mine.asl").toString());
    String spelt = Types.spell(types);
    assertThat(read(Scenario.empty().with(Key.TYPES, spelt)))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("place")
        .isEqualTo(types);
    assertThat(scenario.text(Key.TYPES).orElseThrow()).startsWith("[{name: a, share: 0.3}, {");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {name: b, treshold: 2} | 4 | did you mean 'threshold'?
          {name: b, threshold: 6} | 4 | from 1 to 5, the ledger's threshold
          {name: b, posting-rate: -1} | 4 | posting-rate must be
          {name: b, returns: soon} | 4 | never, broke or suspended
          {name: b, coalition: 4} | 4 | groups of 4
          {name: b, bait: 0.5} | 4 | needs a partner
          {name: a} | 4 | an earlier type has this name
          {name: =b} | 4 | a name is a letter
          {share: 0.7} | 4 | 'name' is missing
          {name: b, share: 0.5} | 3 | add up to 0.8, not 1
          """)
  void aMistakeNamesItsLine(String entry, int line, String cause) {
    assertThatThrownBy(() -> read(file(entry)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s.yaml, line " + line + ":")
        .hasMessageContaining(cause);
  }

  private Scenario file(String second) throws IOException {
    String text = "monitor-cost: 0.3\ntypes:\n  - {name: a, share: 0.3}\n  - " + second + "\n";
    return Scenario.read(Files.writeString(folder.resolve("s.yaml"), text), warning -> {});
  }

  private static List<MemberType> read(Scenario scenario) {
    return Types.read(scenario, Settings.read(scenario, 100, false, warning -> {}));
  }
}
