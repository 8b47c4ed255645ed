package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.input.BadInputException;

/** Patterns for which RE2/J recurses deeply. */
class DeepPatternTest {
  private static final int SMALL_STACK = 640 << 10;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "((.?)){#}",
        "(.*){#}",
        "(){#}",
        "(?:\\b){#}",
        "(a|){#}",
        "(\\pL?){#}",
        "(\\101?){#}",
        "(?:[a-z]??){#}",
        "(?:\\Qa\\E?){#}",
        "(a(?i)?){#}",
        "(?:a{0}){#}",
        "(a?){#,}",
        "(?:a?){0,#}"
      })
  void aLongChainIsRefusedAndTheLongestAllowedFitsASmallStack(String shape) throws Exception {
    String twice = shape + shape;

    assertThatThrownBy(() -> read(twice, 1000))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("norms.yaml, line 1");
    int allowed = 1;
    for (int step = 512; step > 0; step /= 2) {
      try {
        read(twice, allowed + step);
        allowed += step;
      } catch (BadInputException refused) {
        // A smaller step may do.
      }
    }
    assertThat(allowed).isGreaterThan(50);
    int count = allowed;
    FutureTask<Optional<Violation>> check =
        new FutureTask<>(() -> read(twice, count).check("buy now"));
    new Thread(null, check, "small stack", SMALL_STACK).start();
    assertThat(check.get()).isPresent();
  }

  @Test
  void onlyNewInputIsRefused() {
    assertThatThrownBy(() -> read("((.?)){#}", 400)).hasMessageContaining("overflow the stack");
    assertThat(Norms.parse(yaml("((.?)){#}", 400), "a ledger").all()).hasSize(1);
  }

  @Test
  void aLongGapAndALongListOfWordsAreAllowed() throws IOException {
    assertThat(read(".{0,#}", 1000).check("buy it now")).isPresent();
    String words = IntStream.range(0, 900).mapToObj(n -> "w" + n).collect(Collectors.joining("|"));
    assertThat(read(" (?:" + words + ")", 0).check("buy w899 now")).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a?b){0,1}(a?b){#}|", "(\\w+ ){#}|", "[(?)]{#}|"})
  void repetitionsThatReadACharacterMayBeMany(String shape) throws IOException {
    assertThat(read("(?:" + shape + ")", 600).check("buy now")).isPresent();
  }

  private Norms read(String shape, int count) throws IOException {
    return Norms.read(Files.writeString(folder.resolve("norms.yaml"), yaml(shape, count)));
  }

  private static String yaml(String shape, int count) {
    return "norms: [{id: n, forbid: {pattern: 'buy%s now'}}]"
        .formatted(shape.replace("#", "" + count));
  }
}
