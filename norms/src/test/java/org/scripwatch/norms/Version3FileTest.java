package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.BadInputException;

/** The top of a file of version 3, and the mistakes that its keys invite. */
class Version3FileTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      2 | forbid: {message: {where: 'this.content.split(",")[1] == "a"'}} | extract makes fields
      3 | forbid: {message: {where: 'double(this.content.split(",")[1]) > 5'}} | extract makes fields
      2 | forbid: {message: {act: a}}, until: {act: b} | use since in an earlier
      3 | forbid: {message: {act: a}}, before: {act: b} | needs expect
      3 | forbid: {message: {where: 'this.reply-by > 5'}} | write this["reply-by"]
      3 | forbid: {message: {where: 'this.a + 1'}} | must be true or false
      3 | forbid: {message: {where: 'this.a == null'}} | !has(this.NAME)
      3 | forbid: {message: {where: 'has(1)'}} | has takes one field
      3 | forbid: {message: {where: 'this.a.contains()'}} | write this.NAME.contains
      3 | forbid: {message: {where: '[1].exists(x, x > 0)'}} | 'exists' is not available
      2 | forbid: {previous: {}} | previous needs version 3
      2 | forbid: {earlier: {since: {}}} | since needs version 3
      2 | forbid: {earlier: {conversation: any}} | conversation needs version 3
      2 | when: {breach-of: owe}, expect: {} | breach-of needs version 3
      2 | forbid: {terms: [a]}, on-violation: flag | on-violation needs version 3
      3 | forbid: {earlier: {conversation: all}} | can only be any
      3 | expect: {}, until: {conversation: any} | put conversation: any there
      3 | forbid: {total: {of: price}} | 'over' is missing
      3 | forbid: {total: {of: price, over: 1/3}} | over must be a number
      3 | forbid: {message: {to-role: buyers}} | there is no role 'buyers'
      3 | forbid: {broke: {norm: own}} | did you mean 'owe'
      3 | forbid: {broke: {norm: n}} | in a cycle: n, n
      3 | forbid: {broke: {norm: ever}} | 'ever' needs within
      3 | forbid: {broke: {norm: owe}} | give its expect a from
      3 | when: {breach-of: ever}, expect: {} | 'ever' needs within
      3 | when: {breach-of: ban}, expect: {} | use broke
      3 | when: {breach-of: owe}, forbid: {terms: [a]} | use broke
      3 | when: {breach-of: owe}, expect: {due: by} | takes within and no due
      3 | forbid: {terms: [a]}, on-violation: discard | can only be flag
      3 | expect: {}, on-violation: flag | takes no on-violation
      """)
  void aMistakeHasItsLineAndItsCause(int version, String norm, String cause) {
    String yaml =
        """
        version: %d
        norms:
          - {id: owe, when: {message: {act: a}}, expect: {within: 1s}}
          - {id: ever, when: {message: {act: a}}, expect: {from: sender}}
          - {id: ban, forbid: {terms: [a]}}
          - {id: n, %s}
        """;

    assertThatThrownBy(() -> Norms.parse(yaml.formatted(version, norm), "n.yaml"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("n.yaml, line 6")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      fields: {a: date} | text, number, time or boolean
      extract: [{pattern: 'a(b)'}] | no named group
      extract: [{pattern: '(?P<a>'}] | not an RE2 pattern
      include: [fipa-contractnet] | did you mean 'fipa-contract-net'
      include: [n.yaml] | includes this file in turn
      include: [old.yaml] | write version: 3 at its top
      """)
  void soHasOneAtTheTop(String key, String cause) throws IOException {
    write("old.yaml", "norms: []");
    Path file = write("n.yaml", "version: 3\n" + key + "\nnorms: []");

    assertThatThrownBy(() -> Norms.read(file))
        .hasMessageContaining("n.yaml, line 2")
        .hasMessageContaining(cause);
  }

  @Test
  void includedFilesComeFirstCountOnceAndAreStoredWhole() throws IOException {
    write("parts/words.txt", "spam");
    write(
        "parts/base.yaml",
        "{version: 3, roles: {staff: [ann]}, norms: [{id: words, forbid: {terms-file: words.txt}}]}");
    write("parts/more.yaml", "{version: 3, include: [base.yaml, fipa-propose]}");
    Norms norms =
        Norms.read(
            write(
                "n.yaml",
                "{version: 3, include: [parts/more.yaml, parts/base.yaml, fipa-propose], norms: [{id: own, when: {message: {role: staff}}, forbid: {broke: {norm: words}}}]}"));

    assertThat(norms.all())
        .extracting(Norm::id)
        .startsWith("words", "fipa-propose-acts")
        .endsWith("own")
        .doesNotHaveDuplicates();
    assertThat(Norms.parse(norms.definition(), "stored").definition())
        .isEqualTo(norms.definition())
        .doesNotContain("include");
    assertThat(norms.check("spam")).isPresent();
  }

  @Test
  void aTextIncludesNoFile() throws IOException {
    Path other = write("other.yaml", "{version: 3, norms: []}");

    assertThatThrownBy(() -> Norms.parse("{version: 3, include: ['" + other + "']}", "decree"))
        .hasMessageContaining("only in norms that are read from a file");
  }

  @Test
  void aShippedNameStandsForAFileThatIsNotThere() throws IOException {
    assertThat(Norms.read(folder.resolve("fipa")).all())
        .extracting(Norm::id)
        .contains("fipa-request-answer", "fipa-iterated-contract-net-deliver");
    assertThat(Norms.read(write("fipa", "norms: []")).all()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "order, 'ABC,1200', VIOLATED",
    "order, 'ABC,12', KEPT",
    "order, ABC, KEPT",
    "note, 'ABC,1200', KEPT"
  })
  void anExtractedFieldReplacesOneThatTheSenderGave(String act, String text, Ruling.Status status) {
    Norms norms =
        Norms.parse(
            "{version: 3, extract: [{act: order, pattern: ',(?P<price>\\d+)'}], norms: [{id: n, forbid: {message: {where: 'this.price > 100'}}}]}",
            "n");

    assertThat(
            Norms.parse(norms.definition(), "stored")
                .check(
                    List.of(
                        new Message(
                            act, "a", List.of(), Instant.EPOCH, text, Map.of("price", "1"))),
                    Instant.MAX))
        .extracting(Ruling::status)
        .containsExactly(status);
  }

  @Test
  void version2WarnsOfAQuotedNumber() throws IOException {
    List<String> warnings = new ArrayList<>();

    Norms.read(
        write(
            "n.yaml",
            "{version: 2, norms: [{id: n, forbid: {message: {where: 'this.a == \"x\" || this[\"org:resource\"] == \"112\"'}}}]}"),
        warnings::add);

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("no field equals the text \"112\"", "version: 3");
  }
}
