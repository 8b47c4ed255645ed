package org.scripwatch.norms;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.input.BadInputException;

class LanguageTest {
  @TempDir Path folder;

  private static Norms norm(String clauses) {
    return Norms.parse("norms: [{id: n, " + clauses + "}]", "norms.yaml");
  }

  private Norms forbidding(String condition) throws IOException {
    String yaml = "norms:\n- {id: n, forbid: " + condition + "}";
    return Norms.read(Files.writeString(folder.resolve("norms.yaml"), yaml));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          require: {terms: [a]}                                | b 😀    | b 😀
          require: {terms: [a]}                                | ''      | ''
          require: {terms: [a]}                                | b a     |
          when: {terms: [a]}, forbid: {terms: [b]}             | a b     | b
          when: {terms: [a]}, forbid: {terms: [b]}             | b       |
          forbid: {terms: [b]}, unless: {terms: [a]}           | b a     |
          forbid: {longer-than: 2}                             | 😀😀    |
          forbid: {longer-than: 2}                             | 😀😀ab  | ab
          forbid: {any: [{terms: [a]}, {terms: [b]}]}          | b a     | b
          forbid: {any: [{terms: [a]}, {terms: [a b]}]}        | a b     | a b
          forbid: {all: [{terms: [a]}, {terms: [b]}]}          | b a     | b
          forbid: {all: [{terms: [a]}, {terms: [b]}]}          | a       |
          forbid: {terms: [no, on, null, 007]}                 | 7 007   | 007
          forbid: {terms: [no, on, null, 007]}                 | false no | no
          forbid: {custom: {scripted: {z: [007, {}], a: no}}}  | !{z=[007, {}], a=no} | {z=[007, {}], a=no}
          """)
  void aNormAndItsDefinitionCiteThisExcerpt(String clauses, String text, String excerpt) {
    Norms norms = norm(clauses);
    assertThat(norms.check(text).map(Violation::excerpt).orElse(null)).isEqualTo(excerpt);
    assertThat(Norms.parse(norms.definition(), "ledger").check(text)).isEqualTo(norms.check(text));
  }

  @Test
  void aSaleNeedsAPriceUnlessItIsASwap() {
    Norms norms =
        norm(
            "when: {terms: [for sale]}, require: {pattern: '[$€£] ?\\d+'}, unless: {terms: [swap]}");
    assertThat(norms.check("Bike for sale")).contains(new Violation("n", 5, 13, "for sale"));
    assertThat(norms.check("Bike for sale, €40")).isEmpty();
    assertThat(norms.check("Bike for sale or swap")).isEmpty();
    assertThat(norms.check("Nice bike")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          throw   | IllegalStateException: broken
          error   | IOError
          'null'  | it returned null
          [-1, 2] | not within a post of length 3
          [0, 4]  | not within a post
          [3, 2]  | not within a post
          [0, 1]  | cuts a character in half
          """)
  void aFaultyCustomConditionIsNamedAndProvesNothing(String argument, String cause) {
    Norms norms = norm("require: {custom: {scripted: " + argument + "}}");
    assertThatThrownBy(() -> norms.check("😀a"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("norms.yaml, line 1: the custom condition 'scripted'")
        .hasMessageContaining(cause);
    assertThat(norms.verifies("😀a", new Violation("n", 0, 2, "😀a"))).isFalse();
  }

  @Test
  void aTermsFileIsCopiedIntoTheDefinition() throws IOException {
    Files.writeString(folder.resolve("list.txt"), "#ad\r\n\r\n café \rno", UTF_16);
    assertThat(forbidding("{terms-file: list.txt}").definition())
        .isEqualTo(norm("forbid: {terms: ['#ad', café, no]}").definition());
  }

  @Test
  void aMistakeInATermsFileHasItsPlace() throws IOException {
    assertThatThrownBy(() -> forbidding("{terms-file: list.txt}"))
        .hasMessageContainingAll("norms.yaml, line 2", "list.txt: no such file");
    Files.writeString(folder.resolve("list.txt"), "a\n\n*\n");
    assertThatThrownBy(() -> forbidding("{terms-file: list.txt}"))
        .hasMessageContaining("list.txt, line 3: a term is empty");
  }

  @Test
  void termsAreLimitedOverAllListsAndAfterFolding() throws IOException {
    Files.writeString(folder.resolve("list.txt"), "a\n".repeat(200_001));
    assertThatThrownBy(() -> forbidding("{terms-file: list.txt}"))
        .hasMessageContainingAll("norms.yaml, line 2", "limit of 200,000 terms");
    Files.writeString(folder.resolve("list.txt"), "a\n".repeat(200_000));
    assertThat(forbidding("{terms-file: list.txt}").check("a")).isPresent();
    assertThatThrownBy(() -> forbidding("{any: [{terms-file: list.txt}, {terms: [b]}]}"))
        .hasMessageContaining("limit of 200,000 terms");
    // This ligature folds to 18 characters.
    Files.writeString(folder.resolve("list.txt"), ("ﷺ".repeat(10_000) + "\n").repeat(12));
    assertThatThrownBy(() -> forbidding("{terms-file: list.txt}"))
        .hasMessageContainingAll("list.txt, line 12", "limit of 2,000,000 characters");
    assertThatThrownBy(() -> forbidding("{terms: [" + "a".repeat(10_001) + "]}"))
        .hasMessageContaining("limit of 10,000 characters");
    assertThatThrownBy(() -> forbidding("{terms: [" + "a,\n ".repeat(500_000) + "]}"))
        .hasMessageContaining("limit of 500,000 keys and values");
  }

  @Test
  void normsWhoseDefinitionWouldBeTooLargeAreRefused() {
    assertThatThrownBy(() -> forbidding("{custom: {scripted: '" + "\\".repeat(5_000_000) + "'}}"))
        .hasMessageContaining("limit of 10 MB");
    assertThatThrownBy(() -> Norms.parse("#".repeat(10_000_001), "ledger"))
        .hasMessageContaining("limit of 10 MB");
  }

  @Test
  void conditionsNestTwentyDeep() throws IOException {
    String twenty = "{any: [".repeat(19) + "{terms: [a]}" + "]}".repeat(19);
    assertThat(forbidding(twenty).check("a")).isPresent();
    assertThatThrownBy(() -> forbidding("{all: [" + twenty + "]}"))
        .hasMessageEndingWith("line 2: conditions are nested more than 20 deep");
  }

  @Test
  void aliasesCannotMultiplyConditionsWithoutBound() {
    StringBuilder parts = new StringBuilder("&c0 {terms: [a]}");
    for (int level = 1; level < 15; level++) {
      parts.append(", &c%d {all: [%s]}".formatted(level, ("*c" + (level - 1) + " ,").repeat(9)));
    }
    assertThatThrownBy(() -> forbidding("{any: [" + parts + "]}"))
        .hasMessageContaining("aliases repeat more than");
  }
}
