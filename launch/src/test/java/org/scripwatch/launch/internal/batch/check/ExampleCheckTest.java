package org.scripwatch.launch.internal.batch.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.launch.Cli;
import org.scripwatch.norms.Norms;

class ExampleCheckTest {
  private static final String NORMS =
      """
      version: 3
      extract: [{act: cfp, pattern: 'for (?P<item>\\w+)'}]
      norms:
        - id: deliver
          when: {message: {act: cfp}}
          expect: {act: inform, from: receiver, same: [item], within: 3s}
          examples:
            - pass: [{act: cfp, from: a, to: b, text: for tea}, {act: inform, from: b, at: 3s, text: '{"item": "tea"}'}]
            - break: [{act: cfp, from: a, to: b, text: for tea}, {act: inform, from: b, at: 4s, fields: {item: tea}}]
            - break: [{act: cfp, from: a, to: b, text: for tea}, {act: inform, from: b, conversation: other, fields: {item: tea}}]
        - id: polite
          forbid: {terms: [fool]}
          examples: [{pass: foolproof}, {break: You fool}]
      """;

  @TempDir Path folder;

  private Cli.Result check(String norms) throws IOException {
    Files.writeString(folder.resolve("norms.yaml"), norms);
    return new Cli(folder).here("check --norms @norms.yaml");
  }

  @Test
  void examplesThatHoldPassAndAreNoPartOfTheLedger() throws IOException {
    assertThat(check(NORMS)).isEqualTo(new Cli.Result(0, "5 examples, none failed\n", ""));
    assertThat(Norms.parse(NORMS, "norms").definition()).doesNotContain("foolproof");
  }

  @Test
  void thoseThatFailAreNamed() throws IOException {
    Cli.Result result =
        check(NORMS.replace("within: 3s", "within: 2s").replace("[fool]", "[idiot]"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "line 8: this example should pass the norm 'deliver', but it is breached at message 1",
            "line 13: this example should break the norm 'polite', but it passes",
            "5 examples, 2 failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      []                                         | no examples
      [{pass: a, break: b}]                      | one of pass and break
      [{pass: []}]                               | no message
      [{pass: [{from: a}]}]                      | 'act' is missing
      [{pass: [{act: a, at: 2s}, {act: a, at: 1s}]}] | no earlier than
      [{pass: [{act: a, fields: x}]}]            | expected fields
      """)
  void whatCannotBeRunIsRefused(String examples, String cause) throws IOException {
    Cli.Result result =
        check("{version: 3, norms: [{id: a, forbid: {terms: [x]}, examples: " + examples + "}]}");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }
}
