package org.scripwatch.norms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Matching;
import org.scripwatch.norms.internal.links.LinkScanner;
import org.scripwatch.norms.internal.text.Folded;
import org.scripwatch.norms.internal.text.Markup;
import org.scripwatch.norms.internal.text.Unicode;

/**
 * Evidence must not change with the JDK or with a library. If a new library changes a digest here,
 * matching with it needs a new version of norms.
 */
class OneVerdictTest {
  @Test
  void foldingIsThatOfTheNamedRelease() {
    assertThat(Unicode.installedRelease()).isEqualTo(Unicode.RELEASE);
    assertThat(
            digest(
                IntStream.range(0, 0x20000)
                    .mapToObj(c -> new Folded("a" + Character.toString(c)))
                    .map(folded -> folded.text() + folded.wordEnd(1))))
        .isEqualTo("46daef08e9f89a3d");
  }

  @Test
  void theTopLevelLabelsAreThoseOfTheFirstRelease() throws IOException {
    try (InputStream list = LinkScanner.class.getResourceAsStream("top-level-labels.txt")) {
      assertThat(digest(new String(list.readAllBytes(), UTF_8).lines()))
          .isEqualTo("b726af387724ae59");
    }
  }

  @Test
  void markupIsRenderedAlikeBesideEveryCharacter() {
    assertThat(
            digest(
                IntStream.range(0, 0x20000 / 64)
                    .mapToObj(
                        block ->
                            IntStream.range(64 * block, 64 * block + 64)
                                .mapToObj(
                                    c ->
                                        "a*%1$s*a <%1$s> <b%1$s>&%1$s;\n\n"
                                            .formatted(Character.toString(c)))
                                .collect(joining()))
                    .map(
                        post ->
                            Markup.MARKDOWN.render(post, 2).text()
                                + Markup.HTML.render(post, 2).text())))
        .isEqualTo("cf9432b7ce9124ac");
  }

  @Test
  void anotherIcuIsRefusedUnderVersion2AndWarnedOfUnderVersion1() {
    Yaml root = Yaml.parse("norms: []", "norms.yaml");
    List<String> warnings = new ArrayList<>();
    new Matching(1, Markup.NONE, false).requireUnicode(15, root, warnings::add);
    assertThat(warnings).singleElement().asString().contains("has Unicode 15");
    assertThatThrownBy(
            () -> new Matching(2, Markup.NONE, false).requireUnicode(15, root, warnings::add))
        .hasMessageContaining("has Unicode 15")
        .hasCauseInstanceOf(ClassNotFoundException.class);
  }

  private static String digest(Stream<String> texts) {
    return Hashing.sha256()
        .hashUnencodedChars(texts.collect(joining("\n")))
        .toString()
        .substring(0, 16);
  }
}
