package org.scripwatch.input.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scripwatch.input.BadInputException;

class YamlTest {

  @Test
  void everyScalarIsText() {
    assertThat(Yaml.parse("[no, on, null, 007, &x 1e3, *x]", "f").list())
        .map(Yaml::text)
        .containsExactly("no", "on", "null", "007", "1e3", "1e3");
  }

  @Test
  void mistakesNameTheirLine() {
    assertRefused("a: 1\na: 2", "f, line 2: the key 'a' is repeated");
    assertRefused("a: 1\nb: c: d", "f, line 2: not valid YAML");
    assertRefused("a: 1\nb: \u0001", "f, line 2: YAML does not allow the character U+0001");
    assertRefused("a:\u00A01\nb: 2", "no-break space");
    assertRefused("```yaml\na: 1\n```", "remove the ``` lines");
    assertRefused("a: 1\nb: *c", "f, line 2: '*c' refers to no anchor");
    assertRefused("a: 1\n---\nb: 2", "f, line 2: a second document");
    assertRefused("a: \"\\UFFFFFFFF\"", "f, line 1: not valid YAML");
  }

  @Test
  void deepNestingAndAliasBombsAreRefused() {
    assertRefused("[".repeat(100_000), "nested more than 64 levels");
    assertRefused("&a [*a]", "refers to no anchor");
    assertRefused("- &a x\n" + "- &a [*a]\n".repeat(70), "nested more than 64 levels");
    assertRefused("- &a x\n" + "- &a [*a, *a, *a]\n".repeat(30), "aliases repeat more than");
  }

  @Test
  void onlyACloseWordIsSuggested() {
    List<String> known = List.of("terms", "links", "id");
    assertThat(Spelling.nearest("Trems", known)).contains("terms");
    assertThat(Spelling.nearest("colour", known)).isEmpty();
  }

  private static void assertRefused(String yaml, String message) {
    assertThatThrownBy(() -> Yaml.parse(yaml, "f"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
