package org.scripwatch.norms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

class NormsFileTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {id: b, forbit: {terms: [x]}}              | unknown key 'forbit'; did you mean 'forbid'?
          {id: b, forbid: {words: [x]}}              | the keys here are terms, terms-file, links
          {id: b}                                    | 'b' has none
          {id: b, forbid: {}, require: {}}           | 'b' has forbid and require
          {id: b, forbid: {}, forbid: {}}            | the key 'forbid' is repeated
          {id: b, unles: {}}                         | did you mean 'unless'?
          {id: b, require: {any: [{longer_than: 3}]}} | did you mean 'longer-than'?
          {id: b, require: {all: []}}                | the list of conditions is empty
          {id: b, forbid: {longer-than: -1}}         | takes a whole number
          {id: b, forbid: {longer-than: 9999999999}} | takes a whole number
          {id: b, forbid: {terms-file: pom.xml}}     | only in norms read from a file
          {id: b, forbid: {custom: x}}               | expected one name with its argument
          {id: b, forbid: {custom: {absent: x}}}     | 'absent'; add its jar or folder
          {id: b, forbid: {custom: {scriptd: x}}}    | did you mean 'scripted'?
          {id: b, forbid: {custom: {scripted: ''}}}  | refuses its argument: say what to do
          {id: '', forbid: {terms: [x]}}             | the id is empty
          {id: a, forbid: {terms: [x]}}              | the id 'a' is repeated
          {id: b, forbid: {}}                        | but found none
          {id: b, forbid: {terms: [x], pattern: y}}  | but found terms and pattern
          {id: b, forbid: {terms: x}}                | expected a list such as [a, b] but found 'x'
          {id: b, forbid: {terms: []}}               | the list of terms is empty
          {id: b, forbid: {terms: [x, ' ']}}         | a term is empty
          {id: b, forbid: {terms: ['*']}}            | a term is empty
          {id: b, forbid: {links: {except: [a/b]}}}  | 'a/b' is not a domain
          {id: b, forbid: {pattern: 'x*'}}           | matches the empty string
          {id: b, forbid: {pattern: '\\b'}}          | matches the empty string
          {id: b, forbid: {pattern: '(?=x)'}}        | not an RE2 pattern
          {id: b, forbid: {pattern: '[x'}}           | not an RE2 pattern
          {id: b, forbid: {pattern: '((x{999}){999}){999}'}}    | the pattern is too large
          {id: b, forbid: {pattern: '(?i)[\\x{80}-\\x{FFFF}]'}} | (?i) cannot be used
          """)
  void aMistakeIsReportedWithItsLine(String norm, String cause) {
    String yaml = "norms:\n- {id: a, forbid: {terms: [x]}}\n- " + norm;
    assertThatThrownBy(() -> Norms.parse(yaml, "norms.yaml"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("norms.yaml, line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void anEmptyFileAndALaterVersionAreRefused() {
    assertThatThrownBy(() -> Norms.parse("", "n"))
        .hasMessage("n, line 1: the key 'norms' is missing");
    assertThatThrownBy(() -> Norms.parse("novel: 1\nversion: 4", "n"))
        .hasMessageContainingAll("line 2", "version 4", "upgrade");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"(?i)[-–x]", "(?i)[^\\x00-\\x7F]", "[]({]{1,1000}", "\\Q((\\E|x", "(x?){1000}x"})
  void theLimitsLetSoundPatternsThrough(String pattern) {
    Norms norms = Norms.parse("norms: [{id: p, forbid: {pattern: '" + pattern + "'}}]", "n");
    assertThat(norms.check("x(é")).isPresent();
  }

  @Test
  void theDefinitionRebuildsTheNormsWhateverTheyHold() {
    String every =
        IntStream.concat(IntStream.range(0, 0x10000), IntStream.of(0x1F600, 0x10FFFF))
            .mapToObj("\\U%08x"::formatted)
            .collect(joining());
    Norms norms =
        Norms.parse(
            "norms: [{id: no, description: \"" + every + "\", forbid: {terms: ['\"a\\', 007*]}}]",
            "n");
    Norms rebuilt = Norms.parse(new String(norms.definition().getBytes(UTF_8), UTF_8), "ledger");

    assertThat(norms.definition().lines()).hasSize(1);
    assertThat(rebuilt.definition()).isEqualTo(norms.definition());
    assertThat(rebuilt.all().get(0).description()).isEqualTo(norms.all().get(0).description());
    assertThat(rebuilt.check("a \"a\\")).contains(new Violation("no", 2, 5, "\"a\\"));
    assertThat(rebuilt.check("0070")).contains(new Violation("no", 0, 4, "0070"));
  }

  @Test
  void theExamplePostsBreakEveryExampleNorm() throws IOException {
    Path example = Path.of(System.getProperty("scripwatch.root"), "examples", "comments");
    Norms norms = Norms.parse(Norms.read(example.resolve("norms.yaml")).definition(), "ledger");
    assertThat(
            Files.readAllLines(example.resolve("posts.csv")).stream()
                .flatMap(line -> norms.check(line).stream())
                .map(Violation::norm))
        .hasSameElementsAs(norms.all().stream().map(Norm::id).toList());
  }
}
